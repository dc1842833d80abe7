import type {Nodes, RootContent, Table, TableRow} from 'mdast'
import {isFlowchart} from '../graph/mermaid.js'

/** What we could have written between the comments of a view. All else is a person's, and stays. */
export interface Owned {
  /** The blocks, in order. A table is here also if a person has added rows to it. */
  blocks: RootContent[]
  /** The rows that a person has added to our table, or has written into. */
  foreignRows: TableRow[]
}

const heads =
  /^(?:Task State(?: Due)?(?: Assignee)?(?: Notes)? File|(?:File|Assignee|Tag|Tasks) Done Progress(?: Blocked)?)$/

/** The shape of the cells of each column, as `shapeOf` gives it. */
const cells: Record<string, RegExp> = {
  Task: /^<link>$/,
  State: /^(?:open|done|in progress|cancelled)(?:, blocked)?(?:, urgent|, high priority)?(?:, optional)?$/,
  Due: /^(?:\d{4}-\d\d-\d\d(?:T[\d:.,Z+-]+)?)?$/,
  Assignee: /^(?:<code>(?:, <code>)*|_No assignee_|\*\*Total\*\*|)$/,
  Notes: /^(?:<code>)?$/,
  File: /^(?:(?:↳ )?<link>|\*\*Total\*\*)$/,
  Tag: /^(?:<code>|_No tag_|\*\*Total\*\*)$/,
  Tasks: /^\*\*Total\*\*$/,
  Done: /^[\d,]+\/[\d,]+$/,
  Progress: /^(?:\d+%|–)$/,
  Blocked: /^\d*$/
}

const notes = [
  /^_No (?:tasks|dependencies)\._$/,
  /^_[\d,]+ more (?:task|file|assignee|tag|arrow)(?: is|s are) left out\._$/,
  /^_[\d,]+ unread lines? may hide more tasks\._$/,
  /^_Some files could not be read, so tasks may be missing\._$/,
  /^_Not shown: [\d,]+ linked files? from outside the project\._$/
]

/** @param title The title that the view has now. An earlier one cannot be told from a person's words, so it stays. */
export function findOwned(between: readonly RootContent[], title: string): Owned {
  // A second table or graph is a copy that a person keeps.
  const body = between.find((node) =>
    node.type === 'table'
      ? ownRows(node).length > 0
      : node.type === 'code' && node.lang === 'mermaid' && !node.meta && isFlowchart(node.value)
  )
  const heading = between.find((node) => title && node.type === 'paragraph' && shapeOf(node) === `**${title}**`)
  const isNote = (node: RootContent): boolean =>
    node.type === 'paragraph' && notes.some((note) => note.test(shapeOf(node)))
  const own = new Set(body?.type === 'table' ? ownRows(body) : [])
  return {
    blocks: between.filter((node) => node === body || node === heading || isNote(node)),
    foreignRows: body?.type === 'table' ? body.children.slice(1).filter((row) => !own.has(row)) : []
  }
}

function ownRows({children: [head, ...rows]}: Table): TableRow[] {
  const columns = head?.children.map(shapeOf) ?? []
  if (!heads.test(columns.join(' '))) return []
  return rows.filter(
    ({children}) =>
      children.length === columns.length &&
      children.every((cell, index) => cells[String(columns[index])]?.test(shapeOf(cell)))
  )
}

/** The text of a node, with a placeholder for each part that holds the words of a task. */
function shapeOf(node: Nodes): string {
  const inner = (): string => ('children' in node ? (node.children ?? []).map(shapeOf).join('') : '')
  if (node.type === 'text') return node.value
  if (node.type === 'inlineCode') return '<code>'
  if (node.type === 'emphasis') return `_${inner()}_`
  if (node.type === 'strong') return `**${inner()}**`
  // A web address or an e-mail address in a title becomes a link by itself.
  if (node.type === 'link' && /^(?:[a-z][\w+.-]*:|\/)/i.test(node.url)) return inner()
  if (node.type === 'link')
    return !node.title && node.children.every(({type}) => type === 'text') ? '<link>' : '<other>'
  return node.type === 'paragraph' || node.type === 'tableCell' ? inner() : '<other>'
}
