import type {Reading} from '../base/problems.js'
import {quote} from '../base/quote.js'
import type {Written} from './readers.js'
import {type FieldKey, type FieldValues, fields} from './table.js'

/** A field as it stands in a text or a tree. */
export interface Field extends Written {
  key: FieldKey
}

/** Why a field sets nothing. */
interface FieldFault {
  ruleId: 'malformed-field' | 'repeated-field'
  expected: string
}

/** Add a field to `values`, or say why not. */
export function applyField(values: FieldValues, field: Field): FieldFault | undefined {
  const {key} = field
  const {value, expected} = readField(field)
  if (expected !== undefined) return {ruleId: 'malformed-field', expected}

  // `readField` gives each key its own type of value.
  const target = values as Record<FieldKey, unknown>
  const present = target[key]
  if (present === undefined) target[key] = value
  else if (fields[key].repeats) for (const entry of value as unknown[]) (present as unknown[]).push(entry)
  else return {ruleId: 'repeated-field', expected: `one \`${key}\` field`}
}

export function describeFault(fault: FieldFault, source: string): string {
  const kind = fault.ruleId === 'repeated-field' ? 'repeated' : 'malformed'
  return `Unexpected ${kind} field ${quote(source)}, expected ${fault.expected}`
}

export function readField(field: Field): Reading<unknown> {
  // Another plugin may have set any key.
  return Object.hasOwn(fields, field.key) ? fields[field.key].read(field) : {expected: 'a known key'}
}

/** The value of a field as a list, whether it repeats or not. */
export function entriesOf(values: FieldValues, key: FieldKey): readonly unknown[] {
  const value = values[key]
  return Array.isArray(value) ? value : value === undefined ? [] : [value]
}
