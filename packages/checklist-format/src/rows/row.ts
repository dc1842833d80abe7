import type {Priority} from '../fields/readers.js'
import {type FieldValues, fieldKeys, fields, type KeysWith} from '../fields/table.js'
import {entriesOf} from '../fields/values.js'
import type {Item} from '../model/item.js'
import {isBlocked, isOverdue, tagsOf} from '../model/state.js'
import type {BoxState} from '../syntax/syntax.js'
/** A task as plain data. */
export interface Row extends Pick<FieldValues, KeysWith<{row: true}>> {
  file: string
  line: number
  /** The id of its checklist. */
  checklist: string
  id: string
  text: string
  done: boolean
  state: BoxState
  optional: boolean
  blocked: boolean
  overdue: boolean
  pri: Priority
  tags: string[]
  /** The id of the task that it comes after. */
  after?: string | undefined
}

const rowKeys = fieldKeys.filter((key) => fields[key].row)

export function toRow(file: string, item: Item, today: string | undefined): Row {
  const row: Row = {
    file,
    line: item.position?.start.line ?? 0,
    checklist: item.section.id,
    id: item.id,
    text: item.text,
    done: item.done,
    state: item.done ? 'done' : (item.status ?? 'open'),
    optional: item.optional,
    blocked: isBlocked(item),
    overdue: isOverdue(item, today),
    pri: item.values.pri ?? 3,
    tags: tagsOf(item)
  }
  for (const key of rowKeys) if (item.values[key] !== undefined) Object.assign(row, {[key]: item.values[key]})
  if (item.after) row.after = item.after.id
  return row
}

/** The fields of a row as a terminal shows them, such as `due 2027-03-01` and `@ana`. */
export function describeFields(row: Row): string[] {
  return fieldKeys.flatMap((key) => entriesOf(row, key).flatMap((entry) => fields[key].line?.(entry) || []))
}
