import {weekdayNames} from './calendar.js'
import {isIsoDate} from './date.js'
import type {Reading} from './types.js'

export type Frequency = 'DAILY' | 'WEEKLY' | 'MONTHLY' | 'YEARLY'

/** A recurrence rule. */
export interface Rule {
  /** The rule as it is stored. */
  text: string
  frequency: Frequency
  interval: number
  /** From `0` for Monday, sorted. */
  weekdays: number[]
  monthDays: number[]
  until: string | undefined
  count: number | undefined
}

const weekdayCodes = weekdayNames.map((name) => name.slice(0, 2).toUpperCase())
const positive = /^[1-9]\d*$/

const parts = new Map<string, {test: (value: string) => boolean; expected: string}>([
  [
    'FREQ',
    {
      test: (value) => /^(?:DAILY|WEEKLY|MONTHLY|YEARLY)$/.test(value),
      expected: '`DAILY`, `WEEKLY`, `MONTHLY` or `YEARLY`'
    }
  ],
  ['INTERVAL', {test: (value) => positive.test(value), expected: 'a whole number from 1'}],
  [
    'BYDAY',
    {test: (value) => value.split(',').every((day) => weekdayCodes.includes(day)), expected: 'days such as `MO,WE`'}
  ],
  [
    'BYMONTHDAY',
    {
      test: (value) => value.split(',').every((day) => positive.test(day) && Number(day) <= 31),
      expected: 'days from 1 to 31'
    }
  ],
  [
    'UNTIL',
    {
      test: (value) =>
        /^.{10}(?:T.{8}(?:Z|[+-]\d\d:\d\d)?)?$/.test(value) &&
        /^[^T]*(?:T\d\d:\d\d:|$)/.test(value) &&
        isIsoDate(value),
      expected: 'a date that exists, such as `2027-12-31`'
    }
  ],
  ['COUNT', {test: (value) => positive.test(value), expected: 'a whole number from 1'}]
])

/** Read a rule in any case and order, or one of the words `daily`, `weekly`, `monthly` and `yearly`. */
export function readRule(text: string): Reading<Rule> {
  const upper = text
    .trim()
    .toUpperCase()
    .replace(/^RRULE:/, '')
  const values = new Map<string, string>()

  for (const part of (parts.get('FREQ')?.test(upper) ? `FREQ=${upper}` : upper).split(';')) {
    if (!part.trim()) continue
    const equals = part.indexOf('=')
    if (equals === -1)
      return {expected: '`daily`, `weekly`, `monthly`, `yearly` or a rule such as `FREQ=WEEKLY;BYDAY=MO`'}
    const name = part.slice(0, equals).trim()
    const value = normalize(name, part.slice(equals + 1))
    const known = parts.get(name)
    if (!known) return {expected: `only ${[...parts.keys()].map((key) => `\`${key}\``).join(', ')} in a rule`}
    if (values.has(name)) return {expected: `\`${name}\` once`}
    if (!known.test(value)) return {expected: `${known.expected} for \`${name}\``}
    values.set(name, value)
  }

  const frequency = values.get('FREQ') as Frequency | undefined
  if (!frequency) return {expected: 'a rule with `FREQ`'}
  values.delete('FREQ')
  const list = (name: string, toNumber: (value: string) => number): number[] =>
    [...new Set(values.get(name)?.split(',').map(toNumber))].sort((left, right) => left - right)

  return {
    value: {
      text: [['FREQ', frequency], ...values].map((pair) => pair.join('=')).join(';'),
      frequency,
      interval: Number(values.get('INTERVAL') ?? 1),
      weekdays: list('BYDAY', (day) => weekdayCodes.indexOf(day)),
      monthDays: list('BYMONTHDAY', Number),
      until: values.get('UNTIL'),
      count: values.has('COUNT') ? Number(values.get('COUNT')) : undefined
    }
  }
}

/** As `readRule`, for a rule that a program passes: a bad one throws. */
export function expectRule(text: string): Rule {
  const reading = readRule(String(text))
  if (!reading.value) throw new Error(`Unexpected recurrence \`${text}\`, expected ${reading.expected}`)
  return reading.value
}

function normalize(name: string, value: string): string {
  const trimmed = value.split(',').map((entry) => entry.trim())
  if (name !== 'UNTIL') return trimmed.map((entry) => entry.replace(/^0+(?=\d)/, '')).join(',')
  // Calendars write the compact form of RFC 5545; the Checklist schema wants separators.
  return trimmed
    .join(',')
    .replace(/^(\d{4})(\d\d)(\d\d)/, '$1-$2-$3')
    .replace(/T(\d\d)(\d\d)(\d\d)/, 'T$1:$2:$3')
}
