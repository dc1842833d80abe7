import {lineStart} from 'checklist-format/internal/base'
import type {Nodes, Root, RootContent} from 'mdast'
import {visitBlocks} from '../../tree/blocks.js'
import {contentEnd, continuation, rangeOf} from './document.js'

/** Where the last content of a node ends. A parser may put the end of an item on a later line. */
export function lastOffset(text: string, node: Nodes): number {
  const last =
    node.type === 'list' || node.type === 'listItem' || node.type === 'blockquote'
      ? (node.children as Nodes[]).findLast((child) => !child.data?.checklist?.closes)
      : undefined
  return last ? lastOffset(text, last) : contentEnd(text, node)
}

/** Whether a blank line follows the line that ends at `end`. */
export function isBlankLine(text: string, end: number): boolean {
  return /^(?:\r\n|\n|\r(?!\n))[ \t>]*[\r\n]/.test(text.slice(end, end + 400))
}

/** The indentation and `>` markers that a new line needs to be a sibling of a node. */
export function prefixOf(text: string, node: Nodes): string {
  const start = startOf(text, node)
  return continuation(text.slice(lineStart(text, start), start))
}

/** Parsers differ in whether an item starts at its indent. */
export function startOf(text: string, node: Nodes): number {
  let {start} = rangeOf(node)
  while (text[start] === ' ' || text[start] === '\t') start++
  return start
}

/** The bullet or number of a list item, with the spaces after it. */
export function markerOf(text: string, node: Nodes): string {
  const start = startOf(text, node)
  return /^\d*[-*+.)](?:[ \t]{1,4}(?![ \t])|[ \t])?/.exec(text.slice(start, start + 20))?.[0] ?? '- '
}

/** The column after some indentation. A tab goes to the next multiple of four. */
export function widthOf(indent: string): number {
  let width = 0
  for (const character of indent) width += character === '\t' ? 4 - (width % 4) : 1
  return width
}

/** The markers of a file's lists, in the order in which they are first used. */
export function firstMarkers(tree: Root, text: string): Array<string | undefined> {
  const markers = new Set<string | undefined>()
  visitBlocks(tree, (node) => {
    if (node.type === 'list' && !node.data?.checklist?.fence) markers.add(markerAt(text, node))
  })
  return [...markers]
}

/** The bullet of a list or item, or the sign after its number. */
export function markerAt(text: string, node: RootContent): string | undefined {
  if (!node.position || !/^(?:checklist|list|listItem)$/.test(node.type)) return
  const start = startOf(text, node)
  return /^\d*([-*+.)])/.exec(text.slice(start, start + 16))?.[1]
}
