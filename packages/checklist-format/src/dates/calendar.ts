// Dates are day numbers since 1970-01-01. Only UTC methods are used, so the machine's time zone does not matter.

export const millisecondsPerDay = 86_400_000

export interface CalendarDate {
  year: number
  /** January is `1`. */
  month: number
  day: number
}

export function daysInMonth(year: number, month: number): number {
  if (month === 2) return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31
}

export function dateExists(year: number, month: number, day: number): boolean {
  return year >= 1 && month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month)
}

/** Months past 12 run on into later years. */
export function toDayNumber(year: number, month: number, day: number): number {
  // `Date.UTC` would read years below 100 as 19xx.
  return new Date(0).setUTCFullYear(year, month - 1, day) / millisecondsPerDay
}

export function fromDayNumber(dayNumber: number): CalendarDate {
  const date = new Date(dayNumber * millisecondsPerDay)
  return {year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate()}
}

/** The day that an ISO date or date-time names, whatever its offset. */
export function dayNumberOf(iso: string): number {
  return toDayNumber(Number(iso.slice(0, 4)), Number(iso.slice(5, 7)), Number(iso.slice(8, 10)))
}

/** Monday is `0`. */
export function weekdayOf(dayNumber: number): number {
  return (((dayNumber + 3) % 7) + 7) % 7
}

export function formatDate({year, month, day}: CalendarDate): string {
  return `${String(year).padStart(4, '0')}-${String(month).padStart(2, '0')}-${String(day).padStart(2, '0')}`
}

export const weekdayNames = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday']

export const monthNames = 'January February March April May June July August September October November December'.split(
  ' '
)

/** Move an ISO date or date-time by some days. Its time of day and offset stay. */
export function addDays(iso: string, days: number): string {
  return formatDate(fromDayNumber(dayNumberOf(iso) + days)) + iso.slice(10)
}

/** `MO`, `TU` and so on, as in RFC 5545. */
export const weekdayCodes = weekdayNames.map((name) => name.slice(0, 2).toUpperCase())

/** A day with its English names. In `weekday`, Monday is `0`. */
export function describeDay(
  dayNumber: number
): CalendarDate & {weekday: number; weekdayName: string; monthName: string} {
  const date = fromDayNumber(dayNumber)
  const weekday = weekdayOf(dayNumber)
  return {...date, weekday, weekdayName: String(weekdayNames[weekday]), monthName: String(monthNames[date.month - 1])}
}
