import type {Reading} from '../base/problems.js'
import {weekdayCodes} from '../dates/calendar.js'
import {isIsoDate} from '../dates/date.js'
import {phraseToRule} from './phrase.js'

export type Frequency = 'DAILY' | 'WEEKLY' | 'MONTHLY' | 'YEARLY'

/** A recurrence rule. */
export interface Rule {
  /** The rule as it is stored. */
  text: string
  /** Its parts, as in RFC 5545. */
  parts: string
  frequency: Frequency
  interval: number
  /** The days of the week, sorted. Monday is `0`. */
  weekdays: number[]
  /** Days such as the second Tuesday. A negative `number` counts from the end. */
  numberedDays: Array<{number: number; weekday: number}>
  /** The days of the month. A negative day counts from the end. */
  monthDays: number[]
  /** January is `1`. */
  months: number[]
  until: string | undefined
  count: number | undefined
  /** Whether the next occurrence is counted from the day on which the task is ticked. */
  whenDone: boolean
  /** Whether a month that is too short uses its last day, instead of being skipped. */
  clamps: boolean
}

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
    {
      test: each(/^(?:-?(?:[1-9]|[1-4]\d|5[0-3]))?(?:MO|TU|WE|TH|FR|SA|SU)$/),
      expected: 'days such as `MO,WE`, `2TU` or `-1FR`'
    }
  ],
  ['BYMONTHDAY', {test: each(/^-?(?:[1-9]|[12]\d|3[01])$/), expected: 'days from 1 to 31, or from -1 for the last'}],
  ['BYMONTH', {test: each(/^(?:[1-9]|1[0-2])$/), expected: 'months from 1 to 12'}],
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

/** Read a rule in any case and order, an English phrase, or a word such as `daily`. Each may end in `when done`. */
export function readRule(source: string): Reading<Rule> {
  const plain = source.trim().replace(/\s+/g, ' ').toLowerCase()
  const body = plain.replace(/[ ;]when done$/, '')
  const phrase = /^every\b/.test(body)
  const written = phrase ? phraseToRule(body) : body.toUpperCase().replace(/^RRULE:/, '')
  if (written === undefined)
    return {expected: 'a phrase such as `every 2 weeks on Friday` or `every month on the last`'}
  const {value: values, expected} = readParts(parts.get('FREQ')?.test(written) ? `FREQ=${written}` : written)
  if (!values) return {expected}

  const frequency = values.get('FREQ') as Frequency | undefined
  if (!frequency) return {expected: 'a rule with `FREQ`'}
  values.delete('FREQ')
  const list = (name: string): string[] => [...new Set(values.get(name)?.split(','))]
  const sorted = (numbers: number[]): number[] => numbers.sort((left, right) => left - right)
  const days = list('BYDAY').map((day) => ({
    number: Number(day.slice(0, -2)),
    weekday: weekdayCodes.indexOf(day.slice(-2))
  }))
  const numberedDays = days.filter(({number}) => number !== 0)
  const long = frequency === 'MONTHLY' || frequency === 'YEARLY'
  if (numberedDays.length > 0 && !long) return {expected: 'a monthly or yearly rule for a numbered day'}

  const joined = [['FREQ', frequency], ...values].map((pair) => pair.join('=')).join(';')
  const clamps = phrase && long && !joined.includes(';BY')
  return {
    value: {
      text: (clamps ? body : joined) + (body === plain ? '' : ' when done'),
      parts: joined,
      frequency,
      interval: Number(values.get('INTERVAL') ?? 1),
      weekdays: sorted(days.filter(({number}) => number === 0).map(({weekday}) => weekday)),
      numberedDays,
      monthDays: sorted(list('BYMONTHDAY').map(Number)),
      months: sorted(list('BYMONTH').map(Number)),
      until: values.get('UNTIL'),
      count: values.has('COUNT') ? Number(values.get('COUNT')) : undefined,
      whenDone: body !== plain,
      clamps
    }
  }
}

function readParts(text: string): Reading<Map<string, string>> {
  const values = new Map<string, string>()
  for (const part of text.split(';')) {
    if (!part.trim()) continue
    const equals = part.indexOf('=')
    if (equals === -1)
      return {
        expected: 'a word such as `daily`, a phrase such as `every 2 weeks` or a rule such as `FREQ=WEEKLY;BYDAY=MO`'
      }
    const name = part.slice(0, equals).trim()
    const value = normalize(name, part.slice(equals + 1))
    const known = parts.get(name)
    if (!known) return {expected: `only ${[...parts.keys()].map((key) => `\`${key}\``).join(', ')} in a rule`}
    if (values.has(name)) return {expected: `\`${name}\` once`}
    if (!known.test(value)) return {expected: `${known.expected} for \`${name}\``}
    values.set(name, value)
  }
  return {value: values}
}

function each(expression: RegExp): (value: string) => boolean {
  return (value) => value.split(',').every((entry) => expression.test(entry))
}

/** Like `readRule`, but throws on a malformed rule. This is for rules that a program passes in. */
export function expectRule(text: string): Rule {
  const reading = readRule(String(text))
  if (!reading.value) throw new Error(`Unexpected recurrence \`${text}\`, expected ${reading.expected}`)
  return reading.value
}

function normalize(name: string, value: string): string {
  const trimmed = value.split(',').map((entry) => entry.trim())
  if (name !== 'UNTIL') return trimmed.map((entry) => entry.replace(/^(?:\+|(-))?0*(?=\d)/, '$1')).join(',')
  // Calendars write the compact form of RFC 5545; the Checklist schema wants separators.
  return trimmed
    .join(',')
    .replace(/^(\d{4})(\d\d)(\d\d)/, '$1-$2-$3')
    .replace(/T(\d\d)(\d\d)(\d\d)/, 'T$1:$2:$3')
}
