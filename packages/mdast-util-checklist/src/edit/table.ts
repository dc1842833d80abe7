import {lineEnd} from 'checklist-format/internal/base'
import {keyOfColumn} from 'checklist-format/internal/dialects'
import {encodeValue, type FieldKey} from 'checklist-format/internal/fields'
import {asideOf} from '../tree/aside.js'
import {cellContent} from '../tree/blocks.js'
import {headingText} from '../tree/plain-text.js'
import type {Change, Document, Task} from './document.js'
/** The change that puts entries in the column for a field, if the task is in a table that has one. */
export function setColumn({text}: Document, task: Task, key: FieldKey, entries: readonly string[]): Change | undefined {
  const {table, row} = asideOf(task.node)?.cell ?? {}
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
