import type {Nodes, RootContent, TableRow} from 'mdast'

// What our blocks look like. This finds them in a view that was written before views had checksums.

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

/** @param title The title that the view has now. */
export function looksLikeTitleOrNote(node: RootContent, title: string): boolean {
  const shape = node.type === 'paragraph' ? shapeOf(node) : ''
  return (title !== '' && shape === `**${title}**`) || notes.some((note) => note.test(shape))
}

export function looksLikeOurRow(row: TableRow, head: TableRow): boolean {
  const columns = head.children.map(shapeOf)
  if (!heads.test(columns.join(' ')) || row.children.length !== columns.length) return false
  return row === head || row.children.every((cell, index) => cells[String(columns[index])]?.test(shapeOf(cell)))
}

/** The text of a node, with a placeholder for each part that holds the words of a task. */
function shapeOf(node: Nodes): string {
  const inner = (): string => ('children' in node ? (node.children ?? []).map(shapeOf).join('') : '')
  if (node.type === 'text') return node.value
  if (node.type === 'inlineCode') return '<code>'
  if (node.type === 'emphasis') return `_${inner()}_`
  if (node.type === 'strong') return `**${inner()}**`
  // A web address or an e-mail address in a title becomes a link by itself.
  if (node.type === 'link' && /^(?:[a-z][\w+.-]*:|\/)/i.test(node.url) && node.url.endsWith(inner()) && !node.title)
    return inner()
  if (node.type === 'link')
    return !node.title && node.children.every(({type}) => type === 'text') ? '<link>' : '<other>'
  return node.type === 'paragraph' || node.type === 'tableCell' ? inner() : '<other>'
}
