import {lineStart, type Range, skipSpace} from 'checklist-format/internal/base'
import type {Data, Nodes, Paragraph, Root, RootContent} from 'mdast'
import type {Context} from '../../lift/context.js'
import {sourceRange} from '../../lift/item.js'
import {align, indexAt} from '../../text/align.js'
import {type Flat, flatten} from '../../text/flatten.js'
import {type Cut, splice} from '../../text/splice.js'
import {ancestorsAt, isLiteral} from '../../tree/ancestors.js'
import {asideOf} from '../../tree/aside.js'
import {type Container, holdsPhrasing} from '../../tree/blocks.js'
import {hostTextOf} from '../../tree/host-text.js'

/** Put a `checklistComment` in place of all that stands between two comment marks, across blocks too. */
export function liftComments(tree: Root, context: Context): void {
  const ranges = findComments(tree, context)
  if (ranges.length > 0) prune(tree, {ranges, next: 0, context})
}

function findComments(tree: Root, {source, syntax: {comment: mark}}: Context): Range[] {
  const ranges: Range[] = []
  if (!mark) return ranges

  for (let start = source.indexOf(mark); start !== -1; ) {
    let end = start + mark.length
    const around = ancestorsAt(tree, start, end)
    if (
      source[start - 1] !== '\\' &&
      around.some(holdsPhrasing) &&
      !around.some((node) => isCode(node) || asideOf(node)?.tooDeep)
    ) {
      const closing = source.indexOf(mark, end)
      if (closing === -1) break
      end = closing + mark.length
      // Code or a link cannot be cut in two.
      end = Math.max(end, ancestorsAt(tree, closing, end).find(isCode)?.position?.end.offset ?? 0)
      ranges.push({start, end})
    }
    start = source.indexOf(mark, end)
  }

  return ranges
}

/** Whether comment marks in a node are only characters. They count in a host's node that is read as its source. */
function isCode(node: Nodes): boolean {
  return isLiteral(node) && (node.type === 'inlineCode' || !hostTextOf(node))
}

interface State {
  ranges: readonly Range[]
  /** The first range that does not end before the node at hand. */
  next: number
  context: Context
}

function prune(parent: Container, state: State): void {
  const children = (parent.children as RootContent[]).filter((node) => {
    const start = node.position?.start.offset
    const end = node.position?.end.offset
    if (start === undefined || end === undefined) return true
    while ((state.ranges[state.next]?.end ?? Infinity) <= start) state.next++
    const range = state.ranges[state.next]
    if (!range || range.start >= end || !('children' in node)) return !range || start <= range.start || end > range.end
    if (range.start < start && !state.context.source.slice(range.end, end).trim()) return false

    if (range.start < start && node.type === 'listItem') node.checked = null
    if (holdsPhrasing(node)) cutComments(node as Paragraph, state)
    else prune(node as Container, state)
    return true
  })
  parent.children = children as Container['children']
}

function cutComments(paragraph: Paragraph, {ranges, next, context}: State): void {
  const {source, locator} = context
  const whole = sourceRange(paragraph, context) as Range
  const locate = createLocate(flatten(paragraph.children, source), whole, context)
  const indent =
    /^(?:[\s>]|[-*+] |\d+[.)] )*/.exec(source.slice(lineStart(source, whole.start), whole.start))?.[0].length ?? 0
  const cuts: Cut[] = []

  for (let index = next; (ranges[index]?.start ?? Infinity) < whole.end; index++) {
    const {start, end} = ranges[index] as Range
    const position = locator.position(start, end)
    const value = source.slice(start, end).replace(new RegExp(`(?:\\r\\n?|\\n)[ \\t>]{0,${indent}}`, 'g'), '\n')
    // The node goes where the comment starts. A later paragraph only loses the end of the comment.
    const node =
      start < whole.start
        ? undefined
        : {type: 'checklistComment' as const, value, position, data: {hName: 'span', hChildren: []} as Data}
    const range = locate({start, end: node ? end : skipSpace(source, end)})
    if (range) cuts.push({...range, node, position})
  }

  if (cuts[0] && !cuts[0].node && paragraph.position)
    paragraph.position = {
      start: locator.point(skipSpace(source, (ranges[next] as Range).end)),
      end: paragraph.position.end
    }
  paragraph.children = splice(paragraph.children, cuts, source)
}

/** Returns a function that finds each comment of a paragraph in its flat text. Comments must be given in order. */
function createLocate(flat: Flat, whole: Range, {source, syntax}: Context): (comment: Range) => Range | undefined {
  const {text} = flat
  // A parser may count the box that it took as part of the paragraph.
  const box = !/^\[[ xX]\]/.test(text) && /^\[[ xX]\]/.test(source.slice(whole.start, whole.start + 3)) ? 3 : 0
  const offsets = align(flat, source, {start: whole.start + box, end: whole.end})
  if (offsets) return ({start, end}) => ({start: indexAt(offsets, start), end: indexAt(offsets, end)})

  // A plugin has changed the text. The comment must still be hidden, so it is found by its marks.
  const mark = syntax.comment as string
  let done = 0
  return (comment) => {
    const opens = comment.start >= whole.start
    const start = opens ? text.indexOf(mark, done) : 0
    if (start === -1) return
    const closing = text.indexOf(mark, opens ? start + mark.length : 0)
    if (closing === -1 && !opens) return
    done = closing === -1 ? text.length : closing + mark.length
    return {start, end: done}
  }
}
