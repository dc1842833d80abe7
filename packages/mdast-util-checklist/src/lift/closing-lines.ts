import {lineEnd, lineStart} from 'checklist-format/internal/base'
import type {List, ListItem, Nodes, Paragraph, RootContent} from 'mdast'
import {flatten, opaque} from '../text/flatten.js'
import {type Container, isContainer} from '../tree/blocks.js'
import type {Context} from './context.js'
import {mayHaveBox, readLead, sourceRange} from './item.js'
import {previousLineEnd, splitParagraph} from './split-paragraph.js'

// Markdown does not know the containers of site generators. It reads a closing line, such as `:::`, as more text of the
// item above.

const closing = String.raw`(?::{2,}|<\/[\w.:-]* *>|\{%-? *end[^%\r\n]*%\}|\{\{[<%] *\/[^{}\r\n]*[>%]\}\})`
const closingLine = new RegExp(String.raw`(?:${closing}[ \t]*)+(?=[\r\n]|$)`, 'y')
const anyClosingLine = new RegExp(String.raw`[\r\n][ \t>]*${closingLine.source}`)
// Two colons also stand in `std::vector` and `[due:: …]`, so they count only at the start of a line.
const marker =
  /(?::{3,}|::(?<=^[ \t>]*::))[ \t]*(\S)?|\{\{[<%] *(\/?)([\w./-]+)|\{%-? *(end)?(\w*)|<(\/?)([\w.:-]*)(?=[\s>])/gm

/** Make each line that closes a container around a task a block of its own, as far out as its indentation says. */
export function releaseClosingLines(parent: Container, context: Context): void {
  const {source} = context
  const holdsOne = (node: RootContent): boolean =>
    isContainer(node) && anyClosingLine.test(source.slice(node.position?.start.offset, node.position?.end.offset))
  if (parent.children.some(holdsOne)) release(parent, context, false)
}

/** `inTasks` is whether `parent` is in a list with a task. Returns the closing lines that belong after `parent`. */
function release(parent: Container, context: Context, inTasks: boolean): RootContent[] {
  const outer = inTasks && parent.type === 'listItem' ? findOuterLines(parent, context.source) : []
  const offsets = new Set(outer)
  const children: RootContent[] = []

  for (const node of parent.children as RootContent[]) {
    if (node.type === 'list') {
      const wanted = inTasks || (!node.data?.checklist && holdsTask(node, context))
      for (const block of wanted ? releaseList(node, context) : [node]) children.push(block)
    } else if (node.type === 'paragraph' && outer.length > 0) children.push(...split(node, outer, context))
    else if (isContainer(node) && node.type !== 'checklist') children.push(node, ...release(node, context, inTasks))
    else children.push(node)
  }

  if (parent.type === 'listItem') markClosingLines(children, offsets, context.source)
  parent.children = children as Container['children']
  return takeLazyLine(parent, context)
}

/** Mark the blocks of an item that close a container around it. That includes lines that were taken out of its subtasks. */
function markClosingLines(children: readonly RootContent[], offsets: ReadonlySet<number>, source: string): void {
  for (const [index, node] of children.entries()) {
    if (node.type !== 'paragraph' && node.type !== 'html') continue
    const closes = offsets.has(startOf(node, source))
    if (!closes && !node.data?.checklist?.closes) continue
    // The parser may already have made a block of a tag on the line below a paragraph.
    const lazy =
      node.data?.checklist?.lazy ?? children[index - 1]?.position?.end.line === (node.position?.start.line ?? 0) - 1
    node.data = {...node.data, checklist: {...node.data?.checklist, closes, lazy}}
  }
}

/** Take the last block out of an item or quote if it is a closing line that is not indented to be inside. */
function takeLazyLine(parent: Container, context: Context): RootContent[] {
  const last = parent.children.at(-1)
  if (!last?.data?.checklist?.lazy || (parent.type !== 'listItem' && parent.type !== 'blockquote')) return []
  if ((last.position?.start.column ?? 0) > columnOf(parent, context)) return []
  parent.children.pop()
  endAt(parent, parent.children.at(-1))
  return [last]
}

/** Split a list at its closing lines. The items after such a line become a new list. */
function releaseList(list: List, context: Context): RootContent[] {
  const result: RootContent[] = []
  const items = list.children
  let from = 0

  for (const [index, item] of items.entries()) {
    const lines = release(item, context, true)
    if (lines.length === 0 && index < items.length - 1) continue
    const part = from === 0 ? list : {...list, start: list.ordered ? (list.start ?? 1) + from : list.start}
    part.children = items.slice(from, index + 1)
    const start = items[from]?.position?.start
    if (from > 0 && start && part.position) part.position = {...part.position, start}
    if (lines.length > 0 || from > 0) endAt(part, item)
    result.push(part, ...lines)
    from = index + 1
  }

  return result
}

/** The offsets of the closing lines in an item whose container was opened outside that item. */
function findOuterLines(item: ListItem, source: string): number[] {
  const start = item.position?.start.offset ?? 0
  const text = source.slice(start, item.position?.end.offset ?? 0)
  const open = new Map<string, number>()
  const offsets: number[] = []
  if (!anyClosingLine.test(text)) return offsets

  for (const {index, 0: whole, 1: label, 2: slash, 3: code, 4: end, 5: block, 6: tagSlash, 7: tag} of text.matchAll(
    marker
  )) {
    const name = whole.charAt(0) + (code ?? block ?? tag ?? '')
    const depth = (open.get(name) ?? 0) + (slash || end || tagSlash || (whole[0] === ':' && !label) ? -1 : 1)
    open.set(name, Math.max(depth, 0))
    closingLine.lastIndex = index
    if (depth < 0 && /[\r\n][ \t>]*$/.test(text.slice(Math.max(index - 400, 0), index)) && closingLine.test(text))
      offsets.push(start + index)
  }

  return offsets
}

/** Split a paragraph before the first of these lines that is in it. All after that line is outside the container too. */
function split(paragraph: Paragraph, offsets: readonly number[], context: Context): Paragraph[] {
  const {source, locator} = context
  const range = sourceRange(paragraph, context)
  const offset = range && offsets.find((offset) => offset >= range.start && offset < range.end)
  if (!range || offset === undefined || offset === range.start) return [paragraph]

  // The flat text has no offsets, but has the same lines.
  const {text} = flatten(paragraph.children, source)
  let index = lineStart(text, text.length)
  for (const _ of source.slice(offset, range.end).matchAll(/\r\n?|\n/g))
    index = lineStart(text, previousLineEnd(text, index))
  if (index === 0 || !`${opaque}${source[offset]}`.includes(text.slice(index, lineEnd(text, index))[0] ?? '\n'))
    return [paragraph]

  const gap = locator.position(previousLineEnd(source, lineStart(source, offset)), offset)
  const [before, after] = splitParagraph(paragraph, previousLineEnd(text, index), index, gap, source) ?? []
  if (!before || !after) return [paragraph]
  const position = locator.position(offset, range.end)
  paragraph.children = before
  paragraph.position = {start: locator.point(range.start), end: gap.start}
  return [paragraph, {type: 'paragraph', children: after, position, data: {checklist: {lazy: true}}}]
}

function holdsTask(node: Nodes, context: Context): boolean {
  if (node.type === 'listItem' && mayHaveBox(node) && readLead(node, context)?.task) return true
  return isContainer(node) && node.children.some((child) => holdsTask(child, context))
}

/** Parsers differ in whether a block starts at its indentation. */
function startOf({position}: Nodes, source: string): number {
  let offset = position?.start.offset ?? -1
  while (source[offset] === ' ' || source[offset] === '\t') offset++
  return offset
}

function columnOf(node: Nodes, {source, locator}: Context): number {
  return locator.point(Math.max(startOf(node, source), 0)).column
}

function endAt(parent: Nodes, last: Nodes | undefined): void {
  if (parent.position && last?.position) parent.position = {start: parent.position.start, end: last.position.end}
}
