import {weekdayNames} from './calendar.js'
import {expectRule} from './rule.js'

const units = {DAILY: 'day', WEEKLY: 'week', MONTHLY: 'month', YEARLY: 'year'}

/**
 * Describe a recurrence rule in English, such as `every 2 weeks on Monday and Friday`.
 *
 * @throws If the rule is malformed.
 */
export function describeRecurrence(recur: string): string {
  const {frequency, interval, weekdays, monthDays, until, count} = expectRule(recur)
  const workdays = weekdays.join() === '0,1,2,3,4'
  const names = weekdays.map((day) => String(weekdayNames[day]))
  let text = interval === 1 ? `every ${units[frequency]}` : `every ${interval} ${units[frequency]}s`

  if (monthDays.length > 0) {
    text += ` on the ${join(monthDays.map(ordinal), 'and')}`
    if (names.length > 0) text += ` if it is a ${workdays ? 'weekday' : join(names, 'or')}`
  } else if (names.length > 0) {
    if (interval === 1 && frequency !== 'WEEKLY') text = `every ${workdays ? 'weekday' : join(names, 'and')}`
    else text += ` on ${workdays ? 'weekdays' : join(names, 'and')}`
  }

  if (until) text += `, until ${until.slice(0, 10)}`
  if (count) text += count === 1 ? ', once' : `, ${count} times`
  return text
}

function join(words: string[], conjunction: string): string {
  return words.length > 1 ? `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1)}` : words.join('')
}

function ordinal(day: number): string {
  return day + ((day < 11 || day > 13 ? ['th', 'st', 'nd', 'rd'][day % 10] : undefined) ?? 'th')
}
