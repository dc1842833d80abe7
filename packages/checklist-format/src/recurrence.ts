import {
  type CalendarDate,
  dayNumberOf,
  daysInMonth,
  formatDate,
  fromDayNumber,
  toDayNumber,
  weekdayOf
} from './calendar.js'
import {isIsoDate, readClock} from './date.js'
import {expectRule, type Frequency, type Rule} from './rule.js'

/** The calendar repeats after 400 years, so a rule with no match in this many periods has none at all. */
const periodsPerCycle: Record<Frequency, number> = {DAILY: 146_097, WEEKLY: 20_871, MONTHLY: 4800, YEARLY: 400}
const lastDay = toDayNumber(9999, 12, 31)

/**
 * Find the next occurrence of a recurring task.
 *
 * @param recur A rule, such as `FREQ=WEEKLY;BYDAY=MO`.
 * @param due The first occurrence, as an ISO date or date-time. Its time of day and offset are kept.
 * @param after The day after which to look. Default: `due`.
 * @returns The occurrence, or `undefined` if the rule has ended or never matches.
 * @throws If the rule or a date is malformed.
 */
export function nextOccurrence(recur: string, due: string, after?: string | null | undefined): string | undefined {
  const rule = expectRule(recur)
  const start = expectDay(due)
  const from = expectDay(after ?? due)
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

/** Whether a rule names a day that some of its months lack. */
export function skipsShortMonths(rule: Rule, due: string): boolean {
  const {month, day} = fromDayNumber(dayNumberOf(due))
  const days = rule.monthDays.length > 0 || rule.weekdays.length > 0 ? rule.monthDays : [day]
  if (rule.frequency !== 'MONTHLY' && rule.frequency !== 'YEARLY') return false
  const step = rule.frequency === 'YEARLY' ? 0 : rule.interval % 12
  const shortest = Math.min(
    ...Array.from({length: 12}, (_, index) => daysInMonth(2001, ((month - 1 + index * step) % 12) + 1))
  )
  return days.some((value) => value > shortest)
}

function* daysAfter(rule: Rule, start: number, from: number): Generator<number> {
  const origin = fromDayNumber(start)
  const matches = createMatcher(rule, start, origin)
  const weekdaysOnly = rule.monthDays.length === 0 && (rule.frequency === 'DAILY' || rule.frequency === 'WEEKLY')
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
  const {frequency} = rule
  const bare = rule.weekdays.length === 0 && rule.monthDays.length === 0
  const weekdays = bare && frequency === 'WEEKLY' ? [weekdayOf(start)] : rule.weekdays
  const monthDays = bare && (frequency === 'MONTHLY' || frequency === 'YEARLY') ? [origin.day] : rule.monthDays

  return (day) => {
    if (weekdays.length > 0 && !weekdays.includes(weekdayOf(day))) return false
    if (monthDays.length === 0) return true
    const date = fromDayNumber(day)
    // The specification reads `FREQ=YEARLY;BYMONTHDAY=15` as once a year, where RFC 5545 has every month.
    return monthDays.includes(date.day) && (frequency !== 'YEARLY' || date.month === origin.month)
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
