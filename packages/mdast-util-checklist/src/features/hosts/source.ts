import type {Range} from 'checklist-format/internal/base'
import {decodeValue} from 'checklist-format/internal/fields'
import type {Heading, Node, Paragraph, PhrasingContent, TableCell, Text} from 'mdast'
import type {Context} from '../../lift/context.js'

/** A block with inline content. */
export type Line = Heading | Paragraph | TableCell

export function rangeIn({position}: Node, source: string): Range | undefined {
  const start = position?.start.offset
  const end = position?.end.offset
  return source && start !== undefined && end !== undefined && end <= source.length ? {start, end} : undefined
}

export function childrenOf(node: Node): PhrasingContent[] {
  return (node as {children?: PhrasingContent[]}).children ?? []
}

/** A part of the source as a parser would give it in a text node: decoded, and without the indentation of its lines. */
export function textAt(source: string, {start, end}: Range): string {
  return source
    .slice(start, end)
    .replace(/\\([!-/:-@[-`{-~])|&#?\w{1,32};|(\r\n?|\n)[ \t>]*/g, (whole, escaped, ending) => {
      return escaped ?? ending ?? decodeValue(whole)
    })
}

export function sourceText(range: Range, {source, locator}: Pick<Context, 'source' | 'locator'>): Text {
  return {type: 'text', value: textAt(source, range), position: locator.position(range.start, range.end)}
}

/** Whether the positions in a line are of this source. They are not where a plugin has included another file. */
export function fitsSource(line: Node, source: string): boolean {
  let fits = true
  for (const node of childrenOf(line)) {
    const word = node.type === 'text' && node.position && /[\p{L}\p{N}]+/u.exec(node.value)?.[0]
    if (!word) continue
    const range = rangeIn(node, source)
    if (range && textAt(source, range).includes(word)) return true
    fits = false
  }
  return fits
}
