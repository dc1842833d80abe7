import type {Reading, TextProblem} from '../base/problems.js'
import {quote} from '../base/quote.js'
import type {Written} from './readers.js'
import {type FieldKey, type FieldValues, fields} from './table.js'

/** A field before its value is parsed. */
export interface Field extends Written {
  key: FieldKey
}

/** Why a field sets nothing. */
interface FieldFault {
  ruleId: 'malformed-field' | 'repeated-field'
  expected: string
  /** The possible meanings of an ambiguous value. */
  candidates?: string[] | undefined
}

/** Add a field to `values`, or return why it cannot be added. */
export function applyField(values: FieldValues, field: Field): FieldFault | undefined {
  const {key} = field
  const reading = readField(field)
  if (reading.expected !== undefined) return {ruleId: 'malformed-field', ...reading}
  const {value} = reading

  // `readField` gives each key its own type of value.
  const target = values as Record<FieldKey, unknown>
  const present = target[key]
  if (present === undefined) target[key] = value
  else if (fields[key].repeats) for (const entry of value as unknown[]) (present as unknown[]).push(entry)
  else return {ruleId: 'repeated-field', expected: `one \`${key}\` field`}
}

/** The message for a field that sets nothing. `withValue` builds the source of a suggested replacement. */
export function toFieldProblem(
  fault: FieldFault,
  source: string,
  place: TextProblem['place'],
  withValue?: (value: string) => string
): TextProblem {
  const repeated = fault.ruleId === 'repeated-field'
  const reason = `Unexpected ${repeated ? 'repeated' : 'malformed'} field ${quote(source)}, expected ${fault.expected}`
  const expected = withValue && (repeated ? [''] : fault.candidates?.map(withValue))
  return {ruleId: fault.ruleId, reason, place, ...(expected && {expected})}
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
