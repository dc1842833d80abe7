import {lineStart} from 'checklist-format/internal/base'
import type {Nodes} from 'mdast'
import {contentEnd, continuation, type Document, rangeOf, type Task} from './document.js'
/** An item's own end may lie on a later line of its containers, so its last content decides. */
export function lastOffset(text: string, node: Nodes): number {
  const last =
    node.type === 'list' || node.type === 'listItem' || node.type === 'blockquote'
      ? (node.children as Nodes[]).findLast((child) => !child.data?.checklist?.closes)
      : undefined
  return last ? lastOffset(text, last) : contentEnd(text, node)
}

export function isBlankLine(text: string, end: number): boolean {
  return /^(?:\r\n|\n|\r(?!\n))[ \t>]*[\r\n]/.test(text.slice(end, end + 400))
}

export function hasSiblingAfter({text}: Document, task: Task, end: number): boolean {
  const siblings = (task.parent ?? task.section).children
  const next = siblings[siblings.indexOf(task) + 1]
  return next !== undefined && /^[\s>]*$/.test(text.slice(end, rangeOf(next.node).start))
}

/** What stands on its line before a node, with bullets as spaces: what a line needs to be beside that node. */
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
