import type {OptionCheck} from '../base/options.js'
import type {Reading} from '../base/problems.js'
import {
  dateExists,
  dayNumberOf,
  formatDate,
  millisecondsPerDay,
  monthNames,
  toDayNumber,
  weekdayNames,
  weekdayOf
} from './calendar.js'

const isoExpression =
  /^(\d{4})-(\d\d)-(\d\d)(?:T([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d|60)(?:[.,]\d+)?)?(Z|([+-])([01]\d|2[0-3])(?::?([0-5]\d))?)?)?$/

/** Days 1 to 28 exist in every month, so most dates need no further check. */
const alwaysExists = /^[1-9]\d{3}-(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])$/

const unknownSpelling = {expected: 'a date such as `2027-03-01` or `1 March 2027`, or an ISO 8601 date-time'}
const impossible = {expected: 'a date that exists'}

/** Parse a date in any spelling that is not ambiguous, and return it as ISO 8601. An ISO date-time is kept as written. */
export function readDate(text: string): Reading<string> {
  if (alwaysExists.test(text)) return {value: text}
  const iso = isoExpression.exec(text)
  if (iso) return dateExists(Number(iso[1]), Number(iso[2]), Number(iso[3])) ? {value: text} : impossible
  if (text.length > 48) return unknownSpelling
  const [, day, hour = '', time, zone = ''] =
    /^(\d{4}-\d\d-\d\d)\s+(\d\d?)(:[\d:.]+)\s*(Z|[+-][\d:]+)?$/.exec(text) ?? []
  if (day) return readDate(`${day}T${hour.padStart(2, '0')}${time}${zone}`)

  // Word processors and input methods bring their own digits, dashes and spaces.
  const plain = text
    .normalize('NFKC')
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .replace(/\s+/g, ' ')
    .toLowerCase()
  const [, weekday, rest = plain] = /^((?:mon|tue|wed|thu|fri|sat|sun)[a-z]*)\.?,? (.+)$/.exec(plain) ?? []
  const candidates = readCandidates(rest)
  if (candidates.length === 0) return unknownSpelling

  const existing = candidates.filter((parts) => dateExists(...parts))
  const fitting = existing.filter(
    (parts) => !weekday || weekdayNames[weekdayOf(toDayNumber(...parts))]?.toLowerCase().startsWith(weekday)
  )
  const [first, second] = new Set(fitting.map(([year, month, day]) => formatDate({year, month, day})))
  if (!first) return existing.length > 0 ? {expected: 'a weekday that fits the date'} : impossible
  return second
    ? {expected: `\`${first}\` or \`${second}\`, as the date is ambiguous`, candidates: [first, second]}
    : {value: first}
}

export function isIsoDate(text: string): boolean {
  return isoExpression.test(text) && readDate(text).value !== undefined
}

/** The local time of an ISO date-time in milliseconds, and its offset from UTC if it has one. */
export function readClock(iso: string): {local: number; offset: number | undefined} | undefined {
  const [, , , , hour, minute, second = 0, zone, sign, zoneHour = 0, zoneMinute = 0] = isoExpression.exec(iso) ?? []
  if (!hour) return
  return {
    local: dayNumberOf(iso) * millisecondsPerDay + ((Number(hour) * 60 + Number(minute)) * 60 + Number(second)) * 1000,
    offset: zone ? (sign === '-' ? -1 : 1) * (Number(zoneHour) * 60 + Number(zoneMinute)) * 60_000 : undefined
  }
}

/** The instant of a date-time that has an offset, in milliseconds. */
function instantOf(iso: string): number | undefined {
  const clock = iso.length > 10 ? readClock(iso) : undefined
  return clock?.offset === undefined ? undefined : clock.local - clock.offset
}

/** A number to sort by. A date with no offset is taken as UTC, so that the order is the same on every machine. */
export function timeOf(iso: string): number {
  return instantOf(iso) ?? readClock(iso)?.local ?? dayNumberOf(iso) * millisecondsPerDay
}

/** Compare instants if both dates have an offset, and otherwise calendar dates, so that the machine's time zone does not matter. */
export function isBefore(date: string, today: string): boolean {
  const [left, right] = [instantOf(date), instantOf(today)]
  return left === undefined || right === undefined ? date.slice(0, 10) < today.slice(0, 10) : left < right
}

function readCandidates(text: string): Array<[year: number, month: number, day: number]> {
  const yearFirst =
    /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$/.exec(text) ??
    /^(\d{4})(\d\d)(\d\d)$/.exec(text) ??
    /^(\d{4})年(\d\d?)月(\d\d?)日$/.exec(text)
  if (yearFirst) return [[Number(yearFirst[1]), Number(yearFirst[2]), Number(yearFirst[3])]]

  const yearLast = /^(\d\d?)(?:[-/]|\. ?)(\d\d?)(?:[-/]|\. ?)(\d{4})$/.exec(text)
  if (yearLast) {
    const [left, right, year] = [Number(yearLast[1]), Number(yearLast[2]), Number(yearLast[3])]
    return [
      [year, left, right],
      [year, right, left]
    ]
  }

  const named = (
    /^(?<day>\d\d?)(?:st|nd|rd|th|\.)?[- ](?:of )?(?<month>[a-z]{3,})\.?,?[- ](?<year>\d{4})$/.exec(text) ??
    /^(?<month>[a-z]{3,})\.? (?<day>\d\d?)(?:st|nd|rd|th)?(?:, ?| )(?<year>\d{4})$/.exec(text)
  )?.groups
  const month = named ? monthNames.findIndex((name) => name.toLowerCase().startsWith(String(named.month))) + 1 : 0
  return named && month ? [[Number(named.year), month, Number(named.day)]] : []
}

export const calendarDate = {
  test: (value) =>
    typeof value === 'string' && isIsoDate(value) && (value.length === 10 || instantOf(value) !== undefined),
  expected: 'a date as a string, such as `2027-03-01`'
} satisfies OptionCheck
