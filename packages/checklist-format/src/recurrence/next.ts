import {
  type CalendarDate,
  dayNumberOf,
  daysInMonth,
  formatDate,
  fromDayNumber,
  toDayNumber,
  weekdayOf
} from '../dates/calendar.js'
import {isIsoDate, readClock} from '../dates/date.js'
import {expectRule, type Frequency, type Rule} from './rule.js'

/** The calendar repeats after 400 years, so a rule with no match in this many periods has none at all. */
const periodsPerCycle: Record<Frequency, number> = {DAILY: 146_097, WEEKLY: 20_871, MONTHLY: 4800, YEARLY: 400}
const lastDay = /* @__PURE__ */ toDayNumber(9999, 12, 31)

/**
 * Find the next occurrence of a recurring task.
 *
 * @param recur A rule such as `FREQ=WEEKLY;BYDAY=MO`, or a phrase such as `every Monday`.
 * @param due The first occurrence, as an ISO date or date-time. Its time of day and offset are kept.
 * @param after The day after which to look, and from which a rule with `when done` counts. Default: `due`.
 * @returns The occurrence, or `undefined` if the rule has ended or never matches.
 * @throws If the rule or a date is malformed.
 */
export function nextOccurrence(recur: string, due: string, after?: string | null | undefined): string | undefined {
  const rule = expectRule(recur)
  const first = expectDay(due)
  const from = expectDay(after ?? due)
  const start = rule.whenDone ? from : first
  if (from < start) return due

  // As in RFC 5545, the start is the first occurrence even where the rule does not match it.
  let seen = 1
  for (const day of daysAfter(rule, start, rule.count === undefined ? from : start)) {
    if (rule.count !== undefined && ++seen > rule.count) return
    if (day <= from) continue
    const occurrence = formatDate(fromDayNumber(day)) + due.slice(10)
    return rule.until && isPast(occurrence, rule.until) ? undefined : occurrence
  }
}

/** Write a rule in the form that the Checklist Specification allows, or return `undefined` if that would change its meaning. */
export function toJsonRule(recur: string, due: string | undefined): string | undefined {
  const rule = expectRule(recur)
  const wider =
    rule.whenDone || rule.months.length + rule.numberedDays.length > 0 || rule.monthDays.some((day) => day < 0)
  return wider || (rule.clamps && due && skipsShortMonths(rule, due)) ? undefined : rule.parts
}

/** Whether a rule names a day that some of its months lack. */
export function skipsShortMonths(rule: Rule, due: string): boolean {
  const {month, day} = fromDayNumber(dayNumberOf(due))
  const days = isBare(rule) ? [day] : rule.monthDays
  if (rule.frequency !== 'MONTHLY' && rule.frequency !== 'YEARLY') return false
  const step = rule.frequency === 'YEARLY' ? 0 : rule.interval % 12
  const months =
    rule.months.length > 0 ? rule.months : Array.from({length: 12}, (_, index) => ((month - 1 + index * step) % 12) + 1)
  const shortest = Math.min(...months.map((month) => daysInMonth(2001, month)))
  return days.some((value) => Math.abs(value) > shortest)
}

/** Whether a rule names no day, and so repeats on the day of its first occurrence. */
function isBare(rule: Rule): boolean {
  return rule.weekdays.length + rule.numberedDays.length + rule.monthDays.length === 0
}

function* daysAfter(rule: Rule, start: number, from: number): Generator<number> {
  const origin = fromDayNumber(start)
  const matches = createMatcher(rule, start, origin)
  const weekdaysOnly =
    rule.monthDays.length + rule.months.length === 0 && (rule.frequency === 'DAILY' || rule.frequency === 'WEEKLY')
  const patience = weekdaysOnly ? 7 : periodsPerCycle[rule.frequency]
  // A longer interval ends past the last day anyway, and would leave the range of `Date`.
  const interval = Math.min(rule.interval, 4_000_000)
  let period = periodOf(rule.frequency, start)
  period += Math.floor((periodOf(rule.frequency, from) - period) / interval) * interval

  for (let empty = 0; empty <= patience; empty++, period += interval) {
    const first = firstDayOf(rule.frequency, period)
    if (!(first <= lastDay)) return
    const end = Math.min(firstDayOf(rule.frequency, period + 1), lastDay + 1)
    for (let day = Math.max(first, from + 1); day < end; day++) {
      if (!matches(day)) continue
      empty = 0
      yield day
    }
  }
}

function createMatcher(rule: Rule, start: number, origin: CalendarDate): (day: number) => boolean {
  const {frequency, numberedDays} = rule
  const yearly = frequency === 'YEARLY'
  const weekdays = isBare(rule) && frequency === 'WEEKLY' ? [weekdayOf(start)] : rule.weekdays
  const monthDays = isBare(rule) && (frequency === 'MONTHLY' || yearly) ? [origin.day] : rule.monthDays
  // The specification reads `FREQ=YEARLY;BYMONTHDAY=15` as once a year, where RFC 5545 has every month.
  const months = yearly && rule.months.length === 0 && monthDays.length > 0 ? [origin.month] : rule.months
  const inYear = yearly && rule.months.length === 0

  return (day) => {
    const weekday = weekdayOf(day)
    const anyWeek = weekdays.length + numberedDays.length === 0 || weekdays.includes(weekday)
    if (!anyWeek && numberedDays.length === 0) return false
    const date = fromDayNumber(day)
    const length = daysInMonth(date.year, date.month)
    const isDay = (value: number): boolean =>
      date.day === (value < 0 ? length + 1 + value : rule.clamps ? Math.min(value, length) : value)
    if ((months.length > 0 && !months.includes(date.month)) || (monthDays.length > 0 && !monthDays.some(isDay)))
      return false
    if (anyWeek) return true

    const before = inYear ? day - toDayNumber(date.year, 1, 1) : date.day - 1
    const after = inYear ? toDayNumber(date.year, 12, 31) - day : length - date.day
    return numberedDays.some(
      (each) =>
        each.weekday === weekday && Math.floor((each.number < 0 ? after : before) / 7) + 1 === Math.abs(each.number)
    )
  }
}

/** Weeks start on Monday; day `0` was a Thursday. */
function periodOf(frequency: Frequency, day: number): number {
  if (frequency === 'DAILY') return day
  if (frequency === 'WEEKLY') return Math.floor((day + 3) / 7)
  const {year, month} = fromDayNumber(day)
  return frequency === 'MONTHLY' ? year * 12 + month - 1 : year
}

function firstDayOf(frequency: Frequency, period: number): number {
  if (frequency === 'DAILY') return period
  if (frequency === 'WEEKLY') return period * 7 - 3
  return frequency === 'MONTHLY' ? toDayNumber(0, period + 1, 1) : toDayNumber(period, 1, 1)
}

function isPast(occurrence: string, until: string): boolean {
  const left = readClock(occurrence)
  const right = readClock(until)
  if (!left || !right) return occurrence.slice(0, 10) > until.slice(0, 10)
  if (left.offset === undefined || right.offset === undefined) return left.local > right.local
  return left.local - left.offset > right.local - right.offset
}

function expectDay(date: string): number {
  if (typeof date !== 'string' || !isIsoDate(date)) {
    throw new Error(`Unexpected date \`${date}\`, expected an ISO 8601 date or date-time`)
  }
  return dayNumberOf(date)
}
