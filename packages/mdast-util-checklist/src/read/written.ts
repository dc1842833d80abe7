import {joinText, type TextPart} from 'checklist-format/internal/base'
import type {Nodes, PhrasingContent, RootContent} from 'mdast'
import {align, contentRanges} from '../text/align.js'
import {flatten, widthOf} from '../text/flatten.js'
import {isContainer} from '../tree/blocks.js'
import {hostTextOf, wholeText, writtenValue} from '../tree/host-text.js'
import {blocksText, inlineText, isHidden} from '../tree/plain-text.js'

/**
 * Inline content as the author wrote it, with its markup and escapes, but without fields and comments.
 *
 * @param parent The position of the paragraph that holds the nodes.
 */
export function writtenInline(nodes: readonly PhrasingContent[], source: string, parent?: Nodes['position']): string {
  const placed = parent && nodes.some(({position}) => !position) ? placeTexts(nodes, source, parent) : nodes
  return joinText(placed.flatMap((node) => partsOf(node, source)))
}

/**
 * `remark-gfm` drops the positions of the text next to an e-mail address or URL, and with them the way to its escapes.
 * This returns copies of such text that have offsets, but no lines or columns.
 */
function placeTexts(
  nodes: readonly PhrasingContent[],
  source: string,
  parent: NonNullable<Nodes['position']>
): readonly PhrasingContent[] {
  const written = source.slice(parent.start.offset, parent.end.offset)
  if (!/[\\&]/.test(written) || !/@|:\/\/|www\./i.test(written)) return nodes
  const flat = flatten(nodes, source)
  const offsets = contentRanges(source, parent)
    .map((range) => align(flat, source, range))
    .find(Boolean)
  let index = 0
  return nodes.map((node) => {
    const start = {...parent.start, offset: offsets?.[index]}
    index += widthOf(node, source)
    const end = {...parent.end, offset: offsets?.[index]}
    return offsets && node.type === 'text' && node.value && !node.position ? {...node, position: {start, end}} : node
  })
}

/** Blocks with the markup of their text, without the indentation of the item that they are in. */
export function writtenBlocks(nodes: readonly RootContent[], source: string, separator = '\n\n'): string {
  return nodes
    .map((node) => writtenBlock(node, source))
    .filter(Boolean)
    .join(separator)
}

function writtenBlock(node: RootContent, source: string): string {
  if (node.type === 'paragraph') return writtenInline(node.children, source, node.position)
  if (node.type === 'code') return `\`\`\`${node.lang ?? ''}\n${node.value}\n\`\`\``
  if (node.type === 'list') return writtenBlocks(node.children, source, '\n')
  if (node.type === 'listItem') return `- ${writtenBlocks(node.children, source, '\n').replaceAll('\n', '\n  ')}`
  if (node.type === 'blockquote') return writtenBlocks(node.children, source).replace(/^/gm, '> ')
  return isContainer(node) ? writtenBlocks(node.children, source) : blocksText([node])
}

function partsOf(node: PhrasingContent, source: string): TextPart[] {
  if (isHidden(node)) return [{gap: 'field'}]
  const whole = wholeText(node)
  if (whole !== undefined) return [whole]
  if (node.type === 'break') return [{gap: 'break'}]
  const written = sliceOf(node, source)
  if (node.type === 'text')
    return [written && /[\\&]/.test(written) && !holdsBox(written, node.value) ? written : writtenValue(node)]
  if (written === undefined && hostTextOf(node)?.marks && 'children' in node)
    return (node.children ?? []).flatMap((child) => partsOf(child, source))
  if (written === undefined || node.type === 'checklistField') return [inlineText([node])]
  if (!('children' in node) || !node.children.some(holdsHidden)) return [written]

  // Emphasis or a link around a field keeps its markers.
  const opening = source.slice(node.position?.start.offset, node.children[0]?.position?.start.offset ?? 0)
  const closing = source.slice(node.children.at(-1)?.position?.end.offset ?? source.length, node.position?.end.offset)
  return [opening, ...node.children.flatMap((child) => partsOf(child, source)), closing]
}

/** The first text of a task can keep a position that starts at its box. */
function holdsBox(written: string, value: string): boolean {
  return /^\??\s*\\?\[/.test(written) && !/^\??\s*\[/.test(value)
}

function holdsHidden(node: Nodes): boolean {
  return isHidden(node) || ('children' in node && (node.children ?? []).some(holdsHidden))
}

/** The source of a node, without the indentation and quote markers of its later lines. */
function sliceOf({position}: Nodes, source: string): string | undefined {
  if (position?.start.offset === undefined) return
  return source.slice(position.start.offset, position.end.offset).replace(/[\r\n]+[ \t>]*/g, ' ')
}
