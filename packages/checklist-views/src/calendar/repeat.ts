import {nextOccurrence} from 'checklist-format'
import {addDays, dayNumberOf, describeDay, millisecondsPerDay} from 'checklist-format/internal/dates'
import {expectRule, skipsShortMonths} from 'checklist-format/internal/recurrence'
import {dayOf, formatMoment, offsetOf, startOfDay, toMoment} from './moment.js'
import type {Zone} from './zone.js'

const largestInteger = 2 ** 31 - 1

/** Whether RFC 5545 has a rule with the same days. */
export function isExpressible(recur: string): boolean {
  const {whenDone, frequency, interval, monthDays} = expectRule(recur)
  return !whenDone && !(frequency === 'WEEKLY' && monthDays.length > 0 && interval > 1)
}

/**
 * RFC 5545 does not say what a series means if it starts on a day that its rule does not name. For such a date, this
 * gives the rest of the series, which starts at the next occurrence.
 */
export function findRest(recur: string, date: string): {recur: string; date: string} | undefined {
  const next = nextOccurrence(recur, date)
  if (!next) return
  const {weekdays, numberedDays, monthDays, months, frequency, parts} = expectRule(recur)
  const {month} = describeDay(dayNumberOf(date))
  // A rule that names no day takes it from its first date, and a yearly rule takes its month from there too.
  const namesDays = weekdays.length + numberedDays.length + monthDays.length > 0
  const ownMonth = frequency === 'YEARLY' && months.length === 0 && monthDays.length > 0 ? `;BYMONTH=${month}` : ''
  const endless = parts.replace(/;(?:INTERVAL|COUNT|UNTIL)=[^;]*/g, '') + ownMonth
  const isNamed = namesDays
    ? nextOccurrence(endless, addDays(date, -1)) === date || (expectRule(recur).clamps && isLastDay(date, monthDays))
    : months.length === 0 || months.includes(month)
  return isNamed
    ? undefined
    : {recur: recur.replace(/(?<=COUNT=)\d+/, (count) => String(BigInt(count) - 1n)), date: next}
}

/** Whether a date ends a month that is too short for one of some days. */
function isLastDay(date: string, monthDays: readonly number[]): boolean {
  const {day} = describeDay(dayNumberOf(date))
  return describeDay(dayNumberOf(date) + 1).day === 1 && monthDays.some((each) => each > day)
}

/** The value of `RRULE` for a series whose first occurrence is at `date`. There is none if that is also the last occurrence. */
export function toRecurrenceRule(
  recur: string,
  date: string,
  timed: boolean,
  zone: Zone | undefined
): string | undefined {
  if (!nextOccurrence(recur, date)) return
  const rule = expectRule(recur)
  const parts = new Map(rule.parts.split(';').map((part) => part.split('=') as [string, string]))
  const {month, day} = describeDay(dayNumberOf(date))

  if (rule.clamps && skipsShortMonths(rule, date)) {
    // A short month takes the last of these days that it has.
    if (day === 31 || rule.frequency === 'YEARLY') parts.set('BYMONTHDAY', '-1')
    else parts.set('BYMONTHDAY', [28, 29, 30].filter((each) => each <= day).join()).set('BYSETPOS', '-1')
  }
  // We read a yearly rule with no month as once a year, but RFC 5545 reads it as every month.
  if (rule.frequency === 'YEARLY' && parts.has('BYMONTHDAY') && !parts.has('BYMONTH'))
    parts.set('BYMONTH', String(month))
  // A weekly rule must not name days of the month.
  if (rule.frequency === 'WEEKLY' && parts.has('BYMONTHDAY')) parts.set('FREQ', 'DAILY')

  if (Number(rule.count) > largestInteger) parts.delete('COUNT')
  if (rule.until) {
    const lastDay = findLastDay(rule.until, date, zone)
    // A rule must not have both `COUNT` and `UNTIL`, so the one that ends it first is kept.
    if (parts.has('COUNT') && !goesOnAfter(rule.parts, date, lastDay)) parts.delete('UNTIL')
    else {
      parts.delete('COUNT')
      const start = toMoment(date, zone)
      const local = (lastDay + 1) * millisecondsPerDay - 1000
      parts.set('UNTIL', formatMoment({...start, local, allDay: start.allDay && !timed}))
    }
  }
  return [...parts].map((part) => part.join('=')).join(';')
}

/** The last day on which the time of day of `date` is not past `until`. */
function findLastDay(until: string, date: string, zone: Zone | undefined): number {
  const [end, start] = [toMoment(until, zone), toMoment(date, zone)]
  if (end.allDay || start.allDay) return dayNumberOf(until)
  const [endOffset, startOffset] = [offsetOf(end), offsetOf({...start, local: end.local})]
  const shift = endOffset === undefined || startOffset === undefined ? 0 : startOffset - endOffset
  return dayOf(end.local + shift - (start.local - startOfDay(start).local))
}

/** Whether its count alone would let a rule go on after a day. */
function goesOnAfter(parts: string, date: string, day: number): boolean {
  const after = addDays('1970-01-01', Math.min(day, dayNumberOf('9999-12-31')))
  return nextOccurrence(parts.replace(/;UNTIL=[^;]*/, ''), date, after) !== undefined
}
