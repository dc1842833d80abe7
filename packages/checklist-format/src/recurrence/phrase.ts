import {monthNames, weekdayCodes, weekdayNames} from '../dates/calendar.js'

const frequencies = new Map([
  ['day', 'DAILY'],
  ['week', 'WEEKLY'],
  ['month', 'MONTHLY'],
  ['year', 'YEARLY']
])
const ordinalWords = ['first', 'second', 'third', 'fourth', 'fifth']

/** Turn a lower-case phrase such as `every 2 weeks on friday` into the parts of a rule, if each of its words is known. */
export function phraseToRule(phrase: string): string | undefined {
  const [, count, unit = '', rest = '', until] =
    /^every(?: (\d+|other)(?= ))?(?: (day|week|month|year)s?\b)?(.*?)(?:,? until (\S+))?$/.exec(phrase) ?? []
  const days: string[] = []
  const monthDays: number[] = []
  const months: number[] = []
  // Ordinals are days of the month, unless a weekday follows them.
  let ordinals: number[] = []
  let afterOrdinal = false

  for (const word of rest.match(/,|[^\s,]+/g) ?? []) {
    const ordinal = Number(/^(\d+)(?:st|nd|rd|th)?$/.exec(word)?.[1] ?? ordinalWords.indexOf(word) + 1)
    const weekday = indexOfName(weekdayNames, word)
    const month = indexOfName(monthNames, word)

    if (ordinal) ordinals.push(ordinal)
    else if (word === 'last') ordinals.push(afterOrdinal ? -(ordinals.pop() as number) : -1)
    else if (weekday !== -1) {
      for (const number of ordinals.length > 0 ? ordinals : ['']) days.push(`${number}${weekdayCodes[weekday]}`)
      ordinals = []
    } else if (month !== -1) months.push(month + 1)
    else if (/^weekdays?$/.test(word) && ordinals.length === 0) days.push(...weekdayCodes.slice(0, 5))
    else if (word === 'day' && ordinals.length > 0) monthDays.push(...ordinals.splice(0))
    else if (!/^(?:,|and|in|of|on|the)$/.test(word)) return
    afterOrdinal = ordinal > 0
  }

  const parts = {BYMONTH: months, BYMONTHDAY: monthDays.concat(ordinals), BYDAY: days}
  const given = Object.entries(parts).filter(([, values]) => values.length > 0)
  const frequency = frequencies.get(unit) ?? (months.length > 0 ? 'YEARLY' : days.length > 0 ? 'WEEKLY' : undefined)
  // `every 2 weekdays` and `every 15 March` do not mean an interval of weeks or years.
  if (!frequency || (rest && given.length === 0) || (count && !unit && (count !== 'other' || days.length > 4))) return
  return [
    `FREQ=${frequency}`,
    ...(count ? [`INTERVAL=${count === 'other' ? 2 : count}`] : []),
    ...given.map(([name, values]) => `${name}=${values.join()}`),
    ...(until ? [`UNTIL=${until.toUpperCase()}`] : [])
  ].join(';')
}

/** A name may be cut to three letters or more, or be a plural. */
function indexOfName(names: readonly string[], word: string): number {
  return word.length < 3 ? -1 : names.findIndex((name) => `${name.toLowerCase()}s`.startsWith(word))
}
