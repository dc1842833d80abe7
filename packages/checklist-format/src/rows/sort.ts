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

/** Sort by each key in turn. Rows that are equal keep their order, and rows with no value come last. */
export function sortRows<Each extends Row>(rows: readonly Each[], keys: readonly SortKey[]): Each[] {
  if (keys.length === 0) return [...rows]
  // Making a collator takes longer than sorting a few rows.
  const collator = keys.some((key) => key === 'text' || key === 'assignee') ? createCollator() : undefined
  const entries = rows.map((row) => ({row, values: keys.map((key) => sortValues[key](row))}))

  entries.sort((one, other) => {
    for (const [index, key] of keys.entries()) {
      const order = compare(one.values[index], other.values[index], key === 'file' ? undefined : collator)
      if (order !== 0) return order
    }
    return 0
  })
  return entries.map(({row}) => row)
}

type Value = string | number | undefined

function compare(left: Value, right: Value, collator: Intl.Collator | undefined): number {
  if (left === right) return 0
  if (left === undefined || right === undefined) return left === undefined ? 1 : -1
  if (collator && typeof left === 'string') return collator.compare(left, String(right))
  return left < right ? -1 : 1
}

/** The locale is fixed, so that the order is the same on every machine. */
export function createCollator(): Intl.Collator {
  return new Intl.Collator('en', {numeric: true, sensitivity: 'accent'})
}
