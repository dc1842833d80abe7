import {personKey} from '../base/people.js'
import {timeOf} from '../dates/date.js'
import type {Row} from './row.js'

const sortValues = {
  file: (row: Row) => row.file,
  due: (row: Row) => row.due && timeOf(row.due),
  priority: (row: Row) => row.pri,
  assignee: (row: Row) => row.assignee && personKey(row.assignee),
  text: (row: Row) => row.text
}

export type SortKey = keyof typeof sortValues

export const sortKeys = Object.keys(sortValues) as SortKey[]

/** Sort by each key in turn. Rows that are equal keep their order, and what has no value comes last. */
export function sortRows<Each extends Row>(rows: readonly Each[], keys: readonly SortKey[]): Each[] {
  if (keys.length === 0) return [...rows]
  const collator = createCollator()
  const entries = rows.map((row) => ({row, values: keys.map((key) => sortValues[key](row))}))

  entries.sort((one, other) => {
    for (const [index, key] of keys.entries()) {
      const [left, right] = [one.values[index], other.values[index]]
      if (left === right) continue
      if (left === undefined || right === undefined) return left === undefined ? 1 : -1
      const order =
        typeof left === 'string' && key !== 'file' ? collator.compare(left, String(right)) : left < right ? -1 : 1
      if (order !== 0) return order
    }
    return 0
  })
  return entries.map(({row}) => row)
}

/** The machine's locale has no say. */
export function createCollator(): Intl.Collator {
  return new Intl.Collator('en', {numeric: true, sensitivity: 'accent'})
}
