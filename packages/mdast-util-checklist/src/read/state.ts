import type {Status} from 'checklist-format/internal/syntax'
import type {ListItem, Paragraph} from 'mdast'
import {holdsTask, leadParagraph} from '../tree/blocks.js'
import type {TaskNode} from '../tree/nodes.js'

/** A ticked task has no status, because one box cannot show both. */
export function statusOfItem(item: TaskNode): Status | undefined {
  return item.checked || (item.status !== 'in-progress' && item.status !== 'cancelled') ? undefined : item.status
}

/** The tags that describe an item's box, such as `optional`. */
export function stateOf(item: TaskNode): string[] {
  return [item.optional ? 'optional' : undefined, statusOfItem(item)].filter((state) => state !== undefined)
}

/** Whether an item that is not a task is a group: it has text, and there are tasks below it. */
export function isGroup(item: ListItem): boolean {
  const paragraph = leadParagraph(item)
  return paragraph !== undefined && !isBlank(paragraph) && holdsTask(item)
}

function isBlank({children}: Paragraph): boolean {
  const text = children
    .map((node) =>
      node.type === 'text' ? node.value : /^(?:html|break|checklistComment|comment)$/.test(node.type) ? '' : 'content'
    )
    .join('')
  const box = children.some((node) => node.type === 'text' && node.data?.checklist?.source)
  return (box ? /^\s*(?:\?\s*)?\[[^\]:]*\]\s*$/ : /^\s*$/).test(text)
}
