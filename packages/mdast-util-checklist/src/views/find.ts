import type {TextProblem} from 'checklist-format'
import type {Code, Root, RootContent} from 'mdast'
import type {Position} from 'unist'
import {type Container, isContainer} from '../tree/blocks.js'
import {parseView, type View} from './parse.js'

/** A code block with the language `checklist`. */
interface ViewBlock<Node = Code> {
  view: View
  node: Node
  parent: Container
  /** The depth of the last heading before it, or `0`. */
  depth: number
}

/** The two comments between which `checklist summary --write` writes a view. */
export interface WrittenView extends ViewBlock<RootContent> {
  between: RootContent[]
  closing: RootContent
  /** The comment between them that records what was written, and the checksum of each block. */
  record: {node: RootContent; sums: string[]} | undefined
}

interface FoundViews {
  blocks: ViewBlock[]
  written: WrittenView[]
  /** A problem for each view that is not valid. Those views are in neither list. */
  problems: TextProblem[]
}

const opening = /^checklist:(.*)$/s

/** A quick test that is `false` only if a text has no view. */
export function mayHoldView(text: string): boolean {
  return text.includes('checklist') && /(?:```|~~~)[ \t]*checklist(?!\S)|(?:<!--|\/\*)\s*checklist:/.test(text)
}

/** Find the views of a document, and parse their words. */
export function findViews(tree: Root): FoundViews {
  const found: FoundViews = {blocks: [], written: [], problems: []}
  let depth = 0

  function addBlock(node: Code, parent: Container): void {
    const view = parseView(`${node.meta ?? ''}\n${node.value}`)
    if (typeof view === 'string') found.problems.push(malformedView(view, node.position))
    else found.blocks.push({view, node, parent, depth})
  }

  function addWritten(parent: Container, index: number): void {
    const written = readWritten(parent.children, index)
    if (typeof written === 'string') found.problems.push(malformedView(written, parent.children[index]?.position))
    else if (written) found.written.push({...written, parent, depth})
  }

  function walk(parent: Container): void {
    for (const [index, node] of parent.children.entries()) {
      if (node.type === 'heading') depth = node.depth
      else if (node.type === 'code' && node.lang === 'checklist') addBlock(node, parent)
      else if (isContainer(node)) walk(node)
      else addWritten(parent, index)
    }
  }

  walk(tree)
  return found
}

export function malformedView(reason: string, place: Position | undefined): TextProblem {
  return {ruleId: 'malformed-view', reason, place}
}

/** Returns nothing if the node at `index` does not open a written view, and a reason if it opens one that is not valid. */
function readWritten(
  siblings: readonly RootContent[],
  index: number
): Omit<WrittenView, 'parent' | 'depth'> | string | undefined {
  const node = siblings[index] as RootContent
  const words = opening.exec(commentOf(node) ?? '')?.[1]
  if (words === undefined)
    return hasOpeningInside(node)
      ? 'Unexpected text next to the comment that opens a view, expected the comment on a line of its own, after a blank line'
      : undefined
  const view = parseView(words)
  if (typeof view === 'string') return view
  if (view.name === 'dashboard')
    return 'Unexpected `dashboard` between comments, expected `list`, `status` or `graph`; a dashboard needs a `checklist` code block'

  for (let end = index + 1; end < siblings.length; end++) {
    const closing = siblings[end] as RootContent
    const comment = commentOf(closing) ?? ''
    if (comment === '/checklist') {
      const between = siblings.slice(index + 1, end)
      return {view, node, between, closing, record: between.flatMap(readRecord).at(-1)}
    }
    if (opening.test(comment)) break
  }
  const expected = node.type === 'html' ? '<!-- /checklist -->' : '{/* /checklist */}'
  return `Unexpected view with no closing comment, expected \`${expected}\` on a line of its own below it`
}

function readRecord(node: RootContent): NonNullable<WrittenView['record']> | never[] {
  const sums = /^checklist-sum: ([a-z\d]{7}(?:\.[a-z\d]{7})*)$/.exec(commentOf(node) ?? '')?.[1]
  return sums ? {node, sums: sums.split('.')} : []
}

/** The text of a block that is a single comment, in Markdown or in MDX. */
function commentOf(node: RootContent): string | undefined {
  const {type, value} = node as {type: string; value?: string}
  const marks = type === 'html' ? ['<!--', '-->'] : type === 'mdxFlowExpression' ? ['/*', '*/'] : []
  const [start, end] = marks
  const text = value?.trim()
  if (!start || !end || !text?.startsWith(start) || text.indexOf(end) !== text.length - end.length) return
  return text.slice(start.length, -end.length).trim()
}

/** Whether an opening comment is part of a paragraph or of a larger block of HTML, where nothing can be written after it. */
function hasOpeningInside(node: RootContent): boolean {
  if (node.type === 'paragraph') return node.children.some(hasOpeningInside)
  return (
    node.type === 'html' &&
    !/^\s*<(?:pre|script|style|textarea)\b/i.test(node.value) &&
    [...node.value.matchAll(/<!--(.*?)(?:-->|$)/gs)].some(([, text = '']) => opening.test(text.trim()))
  )
}
