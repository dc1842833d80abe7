import {collapse, type Range} from 'checklist-format/internal/base'
import {matchField} from 'checklist-format/internal/fields'
import {readHead} from 'checklist-format/internal/syntax'
import type {LinkReference, Node, PhrasingContent, Text} from 'mdast'
import type {Context} from '../../lift/context.js'
import {type Container, type FindDefinition, isTask} from '../../tree/blocks.js'
import {inlineText} from '../../tree/plain-text.js'
import {isForeign} from './nodes.js'
import {childrenOf, fitsSource, type Line, rangeIn, sourceText, textAt} from './source.js'

interface State extends Pick<Context, 'source' | 'locator'> {
  definitions: FindDefinition
}

/**
 * In a line that has a box or a field, turn back into text each node that the parser has made of plain square brackets:
 * a span, or a reference that has no definition. Other lines keep those nodes, which mean something to the host.
 */
export function returnBrackets(
  line: Line,
  owner: Container | undefined,
  context: Context,
  definitions: FindDefinition
): void {
  const source = rangeIn(line, context.source) && fitsSource(line, context.source) ? context.source : ''
  const children = unwrapAll(line.children, {source, locator: context.locator, definitions})
  if (hasOurSyntax(children, line, owner, context)) line.children = children
}

function hasOurSyntax(nodes: PhrasingContent[], line: Node, owner: Container | undefined, {syntax}: Context): boolean {
  if (owner && isTask(owner)) return true
  const text = inlineText(nodes)
  if (!owner) return line.type === 'paragraph' && matchField(text, 0) !== undefined
  if (owner.type !== 'listItem' && !syntax.tables) return false
  return (
    readHead(text, syntax, () => undefined).box !== undefined ||
    [...text.matchAll(/\[/g)].some(({index}) => matchField(text, index)) ||
    (syntax.scanners.length > 0 && /\[\[|::/.test(text))
  )
}

/** Returns new nodes, and leaves the given ones as they are. */
function unwrapAll(nodes: readonly PhrasingContent[], state: State): PhrasingContent[] {
  const result: PhrasingContent[] = []
  /** Where a link ends that was put together again, so that the nodes of its destination are left out. */
  let done = -1

  for (const whole of nodes) {
    const node = after(whole, done, state)
    if (!node) continue
    const parts = unwrap(node, state)
    for (const part of parts) append(result, part)
    if (parts.length > 1 && parts.at(-1)?.type === 'link') done = parts.at(-1)?.position?.end.offset ?? done
  }
  return result
}

function unwrap(node: PhrasingContent, state: State): PhrasingContent[] {
  const {source, definitions} = state
  const children = 'value' in node ? [] : childrenOf(node)
  const own = rangeIn(node, source)
  const range = own && source[own.start] === '[' ? own : undefined

  if (isForeign(node, source, definitions)) {
    if (node.type === 'linkReference') return unwrapReference(node, range, state)
    if (range && isBracketed(node, range, source)) return unwrapSpan(node, range, state)
  }
  if (children.length === 0 || node.type.startsWith('link')) return [node]
  return [{...node, children: unwrapAll(children, state)} as PhrasingContent]
}

function unwrapSpan(node: PhrasingContent, range: Range, state: State): PhrasingContent[] {
  const children = childrenOf(node)
  const label = state.source.slice(range.start + 1, range.end - 1)
  const identifier = collapse(label).toLowerCase()
  if (!state.definitions(identifier)) return inBrackets(children, range, state)
  return [{type: 'linkReference', referenceType: 'shortcut', identifier, label, children, position: node.position}]
}

function unwrapReference(node: LinkReference, range: Range | undefined, state: State): PhrasingContent[] {
  const {source} = state
  const end = range ? source.indexOf(']', node.children.at(-1)?.position?.end.offset ?? range.start) + 1 : 0
  if (range && end > range.start && end <= range.end) {
    const first = inBrackets(node.children, {...range, end}, state)
    const rest = {...range, start: end}
    if (end === range.end) return first
    return [...first, ...(source[range.end - 1] === ']' ? secondLabel(node, rest, state) : [sourceText(rest, state)])]
  }
  if (node.referenceType === 'shortcut') return inBrackets(node.children, undefined, state)
  const label = node.referenceType === 'full' ? (node.label ?? node.identifier) : ''
  return [...inBrackets(node.children, undefined, state), {type: 'text', value: `[${label}]`}]
}

/** Whether the source of a node is its content in one pair of square brackets. */
function isBracketed(node: PhrasingContent, {start, end}: Range, source: string): boolean {
  if (source[end - 1] !== ']' || source[start + 1] === '^' || 'value' in node) return false
  const first = childrenOf(node)[0]
  return first ? first.position?.start.offset === start + 1 : !source.slice(start + 1, end - 1).trim()
}

function inBrackets(children: readonly PhrasingContent[], range: Range | undefined, state: State): PhrasingContent[] {
  // A box is taken from the source, as a host may have changed the character in it.
  if (range && (children.length === 0 || range.end - range.start === 3)) return [sourceText(range, state)]
  const bracket = (value: string, start: number | undefined): Text =>
    start === undefined ? {type: 'text', value} : sourceText({start, end: start + 1}, state)
  return [bracket('[', range?.start), ...unwrapAll(children, state), bracket(']', range && range.end - 1)]
}

const destination = /\(\s*(?:<([^<>\r\n]*)>|((?:[^\s()]|\([^\s()]*\))*))(?:\s+(?:"([^"]*)"|'([^']*)'))?\s*\)/y

/** What the second label of `[a][b]` or `[a] [b]` is to GFM: the start of a link, a reference of its own, or text. */
function secondLabel(node: LinkReference, range: Range, state: State): PhrasingContent[] {
  const {source, locator, definitions} = state
  const start = source.indexOf('[', range.start)
  const space = start > range.start ? [sourceText({...range, end: start}, state)] : []
  const children = [sourceText({start: start + 1, end: range.end - 1}, state)]

  destination.lastIndex = range.end
  const match = destination.exec(source)
  if (match) {
    const [url = '', title] = [match[1] ?? match[2], match[3] ?? match[4]].map(
      (value) => value && textAt(value, {start: 0, end: value.length})
    )
    const position = locator.position(start, destination.lastIndex)
    return [...space, {type: 'link', url, title: title ?? null, children, position}]
  }
  if (node.referenceType === 'full' && definitions(node.identifier))
    return [...space, {...node, referenceType: 'shortcut', children, position: locator.position(start, range.end)}]
  return [...space, sourceText({start, end: range.end}, state)]
}

/** What is left of a node after an offset. */
function after(node: PhrasingContent, offset: number, state: State): PhrasingContent | undefined {
  const range = rangeIn(node, state.source)
  if (!range || range.start >= offset) return node
  return range.end > offset ? sourceText({start: offset, end: range.end}, state) : undefined
}

/** Add a node, and join it to the one before if both are plain text. */
function append(nodes: PhrasingContent[], node: PhrasingContent): void {
  const last = nodes.at(-1)
  if (last?.type !== 'text' || node.type !== 'text' || last.data || node.data || !last.position !== !node.position) {
    nodes.push(node)
    return
  }
  const position = last.position && node.position && {start: last.position.start, end: node.position.end}
  nodes[nodes.length - 1] = {type: 'text', value: last.value + node.value, ...(position && {position})}
}
