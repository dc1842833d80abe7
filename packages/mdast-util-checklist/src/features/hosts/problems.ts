import type {TextProblem} from 'checklist-format'
import {quote, type Range} from 'checklist-format/internal/base'
import {matchField} from 'checklist-format/internal/fields'
import {readHead} from 'checklist-format/internal/syntax'
import type {ListItem, Node, PhrasingContent, RootContent} from 'mdast'
import type {Context} from '../../lift/context.js'
import {setAside} from '../../tree/aside.js'
import {type Container, type FindDefinition, isTask} from '../../tree/blocks.js'
import {hostTextOf, isComment} from '../../tree/host-text.js'
import {inlineText} from '../../tree/plain-text.js'
import {isForeign} from './nodes.js'
import {childrenOf, type Line, rangeIn} from './source.js'

const ruleId = 'unreadable-tree'
const taskLine = /^[ \t>]*(?:[-*+]|\d+[.)])[ \t]+(\[[ xX/~-]\][ \t]+\S.*)/m
/** Blocks whose content is not Markdown, so that a task in them is only an example. */
const literalBlocks = /^(?:code|definition|html|math|mdx\w+|thematicBreak|toml|yaml)$/

/** Report a block with no children that a parser or plugin has made of a list of tasks. */
export function noteUnreadBlock(parent: Container, index: number, context: Context): void {
  const {source} = context
  const siblings: RootContent[] = parent.children
  const node = siblings[index] as RootContent
  const own = rangeIn(node, source)
  if (isComment(node) || (literalBlocks.test(node.type) && (own || node.type !== 'html'))) return

  const [previous, next] = [siblings[index - 1], siblings[index + 1]]
  const start = own?.start ?? (previous ? rangeIn(previous, source)?.end : rangeIn(parent, source)?.start)
  const end = own?.end ?? (next ? rangeIn(next, source)?.start : rangeIn(parent, source)?.end)
  // The gap before the first block of an item holds that item's own box.
  if (start === undefined || end === undefined || (parent.type === 'listItem' && !previous && !own)) return
  const problem = findUnreadTask(node, {start, end}, context)
  if (problem) setAside(node, {problems: [problem]})
}

/** The problem for the first task in the source of a node that has no children to read. */
export function findUnreadTask(node: Node, {start, end}: Range, {source, locator}: Context): TextProblem | undefined {
  const text = source.slice(start, end)
  const match = taskLine.exec(text)
  // A highlighter replaces a block of code, whose tasks are only examples.
  if (!match || /```|~~~/.test(text.slice(0, match.index))) return
  const task = String(match[1])
  const last = start + match.index + match[0].length
  const reason = `Unexpected task ${quote(task)} in a node of the type ${quote(node.type)}, so it is not counted; put this plugin before the one that makes that node, or move the task out of it`
  return {ruleId, reason, place: locator.position(last - task.length, last)}
}

/** Report each node in the first line of an item that seems to be made of a box or a field, and has no source to read. */
export function noteUnreadLine(item: ListItem, line: Line, context: Context, definitions: FindDefinition): void {
  const problems: TextProblem[] = []
  const look = (node: PhrasingContent): void => {
    if (hostTextOf(node)?.whole !== undefined || isComment(node)) return
    const unread = !hostTextOf(node) && isForeign(node, context.source, definitions)
    const written = unread && syntaxIn(node, node === line.children[0] && !isTask(item), context)
    if (!written) childrenOf(node).forEach(look)
    else
      problems.push({
        ruleId,
        reason: `Unexpected node of the type ${quote(node.type)} that may stand for ${quote(written)}, which is not read; give the processor the Markdown source with the tree, and put this plugin before the one that makes that node`,
        place: node.position ?? line.position
      })
  }
  line.children.forEach(look)
  if (problems.length > 0) setAside(item, {problems})
}

/** The field that a node would be with square brackets around it, or the box if it can be one. */
function syntaxIn(node: Node, first: boolean, {syntax}: Context): string | undefined {
  // A link or emphasis with such a text is what it seems.
  if (/^(?:link|image|emphasis|strong|delete|inlineCode)$/.test(node.type)) return
  const written = `[${inlineText([node as PhrasingContent])}]`
  const box = first && written !== '[]' && readHead(written, syntax, () => undefined).box
  return box || matchField(written, 0) ? written : undefined
}
