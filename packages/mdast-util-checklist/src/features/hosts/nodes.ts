import type {Range} from 'checklist-format/internal/base'
import type {Code, InlineCode, Node, PhrasingContent, TableCell, Text} from 'mdast'
import type {Context} from '../../lift/context.js'
import {showsItsUrl} from '../../text/flatten.js'
import {cellContent, type FindDefinition} from '../../tree/blocks.js'
import {isComment, setHostText} from '../../tree/host-text.js'
import {inlineText} from '../../tree/plain-text.js'
import {childrenOf, fitsSource, type Line, rangeIn, textAt} from './source.js'

const gfmTypes = new Set(['delete', 'emphasis', 'html', 'image', 'inlineCode', 'link', 'strong'])
/** Syntax that the other steps know. What it holds is no text, or is read as it is. */
const knownTypes = /^(?:checklist|mdx|inlineMath$|textDirective$)/

/** Whether a GFM parser would not have made this node from the source. */
export function isForeign(node: PhrasingContent, source: string, definitions: FindDefinition): boolean {
  const range = rangeIn(node, source)
  if (node.type === 'text') return !node.position && node.data !== undefined && !node.data.checklist
  if (gfmTypes.has(node.type)) return !node.position && !isAutolink(node)
  if (node.type === 'linkReference' || node.type === 'imageReference')
    // Old parsers allow a space between the two labels of a reference.
    return !definitions(node.identifier) || (range !== undefined && /\]\s+\[[^[\]]*\]$/.test(textAt(source, range)))
  if (node.type === 'footnoteReference') return range !== undefined && source[range.start] !== '['
  if (node.type === 'break') return range !== undefined && isSoftBreak(source, range)
  return !knownTypes.test(node.type) && !isComment(node) && !hasAttributes(node)
}

/** GFM itself gives no position to some of the addresses that it links. */
function isAutolink(node: PhrasingContent): boolean {
  return node.type === 'link' && node.url.includes(':') && showsItsUrl(node)
}

function isSoftBreak(source: string, {start, end}: Range): boolean {
  const ending = source.slice(start, end).search(/[\r\n]/)
  return ending !== -1 && source[start] !== '\\' && !source.endsWith('  ', start + ending)
}

/** Note that the value of a text or code node has character references which the author did not write. */
export function noteEscapes(node: Code | InlineCode | Text, source: string): void {
  const reference = node.value.includes('&') && /(?<=&)(?:[lg]t|#12[35]);/.exec(node.value)?.[0]
  const range = reference && rangeIn(node, source)
  if (range && !source.slice(range.start, range.end).includes(reference)) setHostText(node, {escaped: true})
}

/** With attributes, as in `[text]{.red}`, the author has asked for the host's element. */
function hasAttributes(node: Node): boolean {
  return Object.keys((node as {attributes?: object}).attributes ?? {}).length > 0
}

/** Note on each foreign node of a paragraph, heading or cell what the source says in its place. */
export function readForeignNodes(line: Line, {source}: Context, definitions: FindDefinition): void {
  if (!rangeIn(line, source) || !fitsSource(line, source)) return
  readChildren(line)

  function readChildren(parent: Node): void {
    const children = childrenOf(parent)
    let run: PhrasingContent[] = []
    let start = contentOf(parent, source)?.start

    for (const node of children) {
      const range = rangeIn(node, source)
      if (range) {
        readRun(run, start, range.start)
        run = []
        start = range.end
        if (isForeign(node, source, definitions)) readNode(node, range, source)
      } else run.push(node)
      if (!isComment(node) && node.type !== 'checklistField') readChildren(node)
    }
    readRun(run, start, contentOf(parent, source)?.end)
  }

  /** A plugin that replaces a node gives it no position, so it gets the source between its neighbours. */
  function readRun(run: readonly PhrasingContent[], start: number | undefined, end: number | undefined): void {
    const foreign = run.map((node) => isForeign(node, source, definitions))
    if (start === undefined || end === undefined || !foreign.includes(true)) return
    const shares = share(textAt(source, {start, end}), run, foreign)
    for (const [index, text] of shares?.entries() ?? [])
      if (foreign[index]) readReplacement(run[index] as PhrasingContent, text)
  }
}

function readNode(node: PhrasingContent, range: Range, source: string): void {
  const children = 'value' in node ? [] : childrenOf(node)
  const inner = innerRange(children, source) ?? (children.length > 0 ? contentOf(node, source) : undefined)
  if (node.type === 'break') setHostText(node, {whole: '\n'})
  else if (!inner || inner.start < range.start || inner.end > range.end)
    setHostText(node, {whole: textAt(source, range)})
  else
    setHostText(node, {
      marks: [textAt(source, {...range, end: inner.start}), textAt(source, {...range, start: inner.end})]
    })
}

function readReplacement(node: PhrasingContent, text: string): void {
  const children = childrenOf(node)
  // A wrapper around nodes that are still as they were parsed adds nothing to the text.
  if (children.length > 0 && children.every((child) => child.position)) {
    if (/^(?:!\[|<)/.test(text)) setHostText(node, {marks: ['', '']})
    return
  }
  const shown = inlineText([node]).toLowerCase()
  const word = /[\p{L}\p{N}]+/u.exec(shown)?.[0] ?? shown
  // Other words are a value that a plugin has filled in, and Markdown in the source would be read as text.
  const same = word !== '' && text.toLowerCase().includes(word) && !/[*~`<]|\]\(/.test(text)
  if (same || /^(?:!?\[\[.*\]\]|\[.?\])$/.test(text)) setHostText(node, {whole: text})
}

/** Divide some text among the nodes that were made from it. Gives nothing if they do not fit it. */
function share(text: string, nodes: readonly PhrasingContent[], foreign: readonly boolean[]): string[] | undefined {
  const shares: string[] = []
  let start = 0

  for (const [index, node] of nodes.entries()) {
    const rest = text.slice(start)
    const length = foreign[index] ? lengthOfFirst(rest, nodes[index + 1], foreign[index + 1]) : plainOf(node).length
    if (foreign[index] ? length <= 0 : !rest.startsWith(plainOf(node))) return
    shares.push(rest.slice(0, length))
    start += length
  }
  return shares
}

/** How much of `text` a foreign node at its start stands for: all up to what the next node stands for. */
function lengthOfFirst(text: string, next: PhrasingContent | undefined, nextIsForeign: boolean | undefined): number {
  if (!next) return text.length
  const brackets = /^!?\[+[^\]]*\]+/.exec(text)?.[0].length
  return nextIsForeign ? (brackets ?? text.search(/(?!^)(?:!?\[|#)/)) : text.indexOf(plainOf(next), brackets ?? 1)
}

function plainOf(node: PhrasingContent): string {
  return node.type === 'text' ? node.value : node.type === 'break' ? '\n' : inlineText([node])
}

function innerRange(children: readonly Node[], source: string): Range | undefined {
  const start = children[0] && rangeIn(children[0], source)?.start
  const end = children[0] && rangeIn(children.at(-1) as Node, source)?.end
  return start === undefined || end === undefined ? undefined : {start, end}
}

/** Where the content of a node is in the source, without the marks around it. */
function contentOf(node: Node, source: string): Range | undefined {
  const range = rangeIn(node, source)
  if (!range) return
  if (node.type === 'tableCell') return cellContent(source, node as TableCell)
  const text = source.slice(range.start, range.end)
  const [before, after] = marksAround(node.type, text)
  return {start: range.start + before, end: range.end - after}
}

/** The lengths of the marks at the start and at the end of the source of a node. */
function marksAround(type: string, text: string): [number, number] {
  const lengthOf = (expression: RegExp): number => expression.exec(text)?.[0].length ?? 0
  const trailing = text.length - text.trimEnd().length
  if (type === 'paragraph') return [lengthOf(/^\s*(?:\[[ xX]\]\s+)?/), trailing]
  if (type === 'heading') return [lengthOf(/^\s*(?:#+\s+)?/), lengthOf(/(?:[ \t]#+|[\r\n][\s>]*[=-]+)?\s{0,8}$/)]
  const length = type === 'emphasis' ? 1 : type === 'strong' ? 2 : lengthOf(/^(.)\1?/)
  return [length, length]
}
