import {distinctPeople} from '../base/people.js'
import type {FieldKey, FieldValues} from '../fields/table.js'
import {toJsonRule} from '../recurrence/next.js'

interface JsonValue {
  value?: unknown
  /** The part that Checklist JSON cannot hold. */
  lost?: string | undefined
}

/** Convert the value of a field for Checklist JSON. Most values stay as they are. */
export function toJsonValue(key: FieldKey, values: FieldValues): JsonValue {
  if (key === 'after') return onlyFirst(values.after ?? [])
  if (key === 'assignee') return onlyFirst(distinctPeople(values.assignee ?? []))
  if (key === 'pri' && values.pri === 3) return {}
  if (key === 'recur' && values.recur) {
    const value = toJsonRule(values.recur, values.due)
    return value ? {value} : {lost: values.recur}
  }
  return {value: values[key]}
}

function onlyFirst(entries: readonly string[]): JsonValue {
  const [value, ...rest] = new Set(entries)
  return {value, lost: rest.join(', ')}
}
