import {monthNames, weekdayNames} from '../dates/calendar.js'
import {expectRule} from './rule.js'

const units = {DAILY: 'day', WEEKLY: 'week', MONTHLY: 'month', YEARLY: 'year'}

/**
 * Describe a recurrence rule in English, such as `every 2 weeks on Monday and Friday`.
 *
 * @throws If the rule is malformed.
 */
export function describeRecurrence(recur: string): string {
  const {frequency, interval, weekdays, numberedDays, monthDays, months, until, count, whenDone} = expectRule(recur)
  const workdays = weekdays.join() === '0,1,2,3,4' && numberedDays.length === 0
  const names = [
    ...weekdays.map((day) => String(weekdayNames[day])),
    ...numberedDays.map(({number, weekday}) => `the ${ordinal(number)} ${weekdayNames[weekday]}`)
  ]
  let text = interval === 1 ? `every ${units[frequency]}` : `every ${interval} ${units[frequency]}s`

  if (monthDays.length > 0) {
    const days = [...monthDays.filter((day) => day > 0), ...monthDays.filter((day) => day < 0)]
    text += ` on the ${join(days.map(ordinal), 'and')}${(monthDays[0] as number) < 0 ? ' day' : ''}`
    if (names.length > 0)
      text += ` if it is ${weekdays.length > 0 ? 'a ' : ''}${workdays ? 'weekday' : join(names, 'or')}`
  } else if (names.length > 0) {
    if (interval === 1 && frequency !== 'WEEKLY' && numberedDays.length === 0)
      text = `every ${workdays ? 'weekday' : join(names, 'and')}`
    else text += ` on ${workdays ? 'weekdays' : join(names, 'and')}`
  }

  if (months.length > 0)
    text += ` in ${join(
      months.map((month) => String(monthNames[month - 1])),
      'and'
    )}`
  if (until) text += `, until ${until.slice(0, 10)}`
  if (count) text += count === 1 ? ', once' : `, ${count} times`
  return whenDone ? `${text} when done` : text
}

function join(words: string[], conjunction: string): string {
  return words.length > 1 ? `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1)}` : words.join('')
}

function ordinal(day: number): string {
  if (day < 0) return day === -1 ? 'last' : `${ordinal(-day)} last`
  return day + ((day < 11 || day > 13 ? ['th', 'st', 'nd', 'rd'][day % 10] : undefined) ?? 'th')
}
