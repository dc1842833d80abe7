import {monthNames, weekdayNames} from '../dates/calendar.js'
import {expectRule, type Rule} from './rule.js'

const units = {DAILY: 'day', WEEKLY: 'week', MONTHLY: 'month', YEARLY: 'year'}

/**
 * Describe a recurrence rule in English, such as `every 2 weeks on Monday and Friday`.
 *
 * @throws If the rule is malformed.
 */
export function describeRecurrence(recur: string): string {
  const rule = expectRule(recur)
  const {until, count, whenDone} = rule
  const months = rule.months.map((month) => String(monthNames[month - 1]))
  let text = rule.monthDays.length > 0 ? describeMonthDays(rule) : describeWeekdays(rule)
  if (months.length > 0) text += ` in ${join(months, 'and')}`
  if (until) text += `, until ${until.slice(0, 10)}`
  if (count) text += count === 1 ? ', once' : `, ${count} times`
  return whenDone ? `${text} when done` : text
}

/** Such as `every month on the 13th if it is a Friday`. */
function describeMonthDays(rule: Rule): string {
  const fromStart = rule.monthDays.filter((day) => day > 0)
  const fromEnd = rule.monthDays.filter((day) => day < 0)
  const days = join([...fromStart, ...fromEnd].map(ordinal), 'and')
  const text = `${describeInterval(rule)} on the ${days}${fromEnd.length > 0 ? ' day' : ''}`
  const names = dayNames(rule)
  if (names.length === 0) return text
  return `${text} if it is ${rule.weekdays.length > 0 ? 'a ' : ''}${isWorkweek(rule) ? 'weekday' : join(names, 'or')}`
}

/** Such as `every 2 weeks on Monday`, `every weekday`, or only `every month`. */
function describeWeekdays(rule: Rule): string {
  const names = join(dayNames(rule), 'and')
  if (!names) return describeInterval(rule)
  if (rule.interval === 1 && rule.frequency !== 'WEEKLY' && rule.numberedDays.length === 0)
    return `every ${isWorkweek(rule) ? 'weekday' : names}`
  return `${describeInterval(rule)} on ${isWorkweek(rule) ? 'weekdays' : names}`
}

function describeInterval({interval, frequency}: Rule): string {
  return interval === 1 ? `every ${units[frequency]}` : `every ${interval} ${units[frequency]}s`
}

function dayNames({weekdays, numberedDays}: Rule): string[] {
  return [
    ...weekdays.map((day) => String(weekdayNames[day])),
    ...numberedDays.map(({number, weekday}) => `the ${ordinal(number)} ${weekdayNames[weekday]}`)
  ]
}

function isWorkweek({weekdays, numberedDays}: Rule): boolean {
  return weekdays.join() === '0,1,2,3,4' && numberedDays.length === 0
}

function join(words: string[], conjunction: string): string {
  return words.length > 1 ? `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1)}` : words.join('')
}

function ordinal(day: number): string {
  if (day < 0) return day === -1 ? 'last' : `${ordinal(-day)} last`
  return day + ((day < 11 || day > 13 ? ['th', 'st', 'nd', 'rd'][day % 10] : undefined) ?? 'th')
}
