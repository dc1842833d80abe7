import type {Reading} from '../base/problems.js'
import {
  addDays,
  dayNumberOf,
  daysInMonth,
  formatDate,
  fromDayNumber,
  toDayNumber,
  weekdayNames,
  weekdayOf
} from './calendar.js'
import {readDate} from './date.js'

/** Read `today`, `tomorrow`, `yesterday`, a weekday (the next after today) or a step such as `+2w`, or else any date. */
export function readRelativeDate(text: string, today: string): Reading<string> {
  const word = text.trim().toLowerCase()
  const day = today.slice(0, 10)
  const near = ['yesterday', 'today', 'tomorrow'].indexOf(word)
  if (near !== -1) return {value: addDays(day, near - 1)}

  const weekday = word.length < 3 ? -1 : weekdayNames.findIndex((name) => name.toLowerCase().startsWith(word))
  if (weekday !== -1) return {value: addDays(day, ((weekday - weekdayOf(dayNumberOf(day)) + 6) % 7) + 1)}

  const [, count, unit] = /^([+-]\d{1,5})([dwmy])$/.exec(word) ?? []
  if (unit === 'd' || unit === 'w') return readDate(addDays(day, Number(count) * (unit === 'w' ? 7 : 1)))
  if (unit) return readDate(addMonths(day, Number(count) * (unit === 'y' ? 12 : 1)))
  const {value, expected} = readDate(text.trim())
  return value
    ? {value}
    : {
        expected: `${expected}${expected?.includes('such as') ? '; or `today`, `tomorrow`, a weekday, `+3d`, `+2w` or `+1m`' : ''}`
      }
}

/** If the new month is too short for the day, the result is its last day. */
function addMonths(date: string, months: number): string {
  const start = fromDayNumber(dayNumberOf(date))
  const {year, month} = fromDayNumber(toDayNumber(start.year, start.month + months, 1))
  return formatDate({year, month, day: Math.min(start.day, daysInMonth(year, month))})
}
