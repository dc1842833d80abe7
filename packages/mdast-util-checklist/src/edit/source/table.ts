import {lineEnd} from 'checklist-format/internal/base'
import {encodeValue, type FieldKey} from 'checklist-format/internal/fields'
import type {TableRow} from 'mdast'
import {keyOfColumn} from '../../read/table.js'
import {cellContent, cellOf} from '../../tree/blocks.js'
import type {TaskNode} from '../../tree/nodes.js'
import {headingText} from '../../tree/plain-text.js'
import type {Change, Document, Task} from './document.js'

/** The row of a task in a table, or else its list item. */
export function blockOf(task: Task): TableRow | TaskNode {
  return cellOf(task)?.row ?? task.node
}

/** The tasks that share their text and fields with a task: all boxes of its row, or only the task itself. */
export function rowOf(task: Task): Task[] {
  if (!task.inTable) return [task]
  const {items} = task.section
  const line = Number(task.position?.start.line)
  // A table can have thousands of rows, so the first box of this one is found by bisection.
  let first = 0
  for (let last = items.length - 1; first < last; ) {
    const middle = (first + last) >> 1
    if (Number(items[middle]?.position?.start.line) < line) first = middle + 1
    else last = middle
  }
  return items
    .slice(first, first + (blockOf(task) as TableRow).children.length)
    .filter((item) => blockOf(item) === blockOf(task))
}

/** The items that stand on the lines of a task: it and those indented under it, or the boxes of its row. */
export function itemsInBlock(task: Task): Task[] {
  return task.inTable ? rowOf(task) : [task, ...task.inner.flatMap(itemsInBlock)]
}

/** Adjusts the changes of a task in a table so that its columns stay aligned. */
export function inPlace({text}: Document, task: Task, changes: Change[]): Change[] {
  return task.inTable ? keepColumns(text, changes) : changes
}

/** The change that puts entries in the column for a field, if the task is in a table that has one. */
export function setColumn({text}: Document, task: Task, key: FieldKey, entries: readonly string[]): Change | undefined {
  const {table, row} = cellOf(task) ?? {}
  const column = table?.children[0]?.children.findIndex((cell) => keyOfColumn(headingText(cell.children)) === key) ?? -1
  const cell = row?.children[column]
  if (!cell || typeof cell.checked === 'boolean') return
  const range = cellContent(text, cell)
  const at = key === 'assignee' && text[range.start] === '@' ? '@' : ''
  const value = entries.map((entry) => at + encodeValue(at ? entry.replace(/^@/, '') : entry, 'markdown')).join(', ')
  return {...range, value: range.start === range.end && value ? ` ${value}` : value}
}

/** Give or take spaces after each change in a row, so that its bars stay where they are, as far as there is room. */
export function keepColumns(text: string, changes: readonly Change[]): Change[] {
  const growth = new Map<number, number>()
  const escaped = changes.map((change) => ({...change, value: change.value.replaceAll('|', '&#x7C;')}))

  for (const {start, end, value} of escaped) {
    const bar = end + text.slice(end, lineEnd(text, end)).search(/(?<!\\)\|/)
    if (bar >= end) growth.set(bar, (growth.get(bar) ?? 0) + value.length - (end - start))
  }

  const padding = [...growth].map(([bar, grown]) => {
    const floor = Math.max(...changes.filter(({end}) => end <= bar).map(({end}) => end))
    const spaces = bar - floor - text.slice(floor, bar).trimEnd().length
    return {
      start: bar - Math.max(Math.min(grown, spaces - 1), 0),
      end: bar,
      value: ' '.repeat(spaces > 0 ? Math.max(-grown, 0) : 0)
    }
  })
  return [...escaped, ...padding]
}
