import {monthNames, weekdayCodes, weekdayNames} from '../dates/calendar.js'

const frequencies = new Map([
  ['day', 'DAILY'],
  ['week', 'WEEKLY'],
  ['month', 'MONTHLY'],
  ['year', 'YEARLY']
])
const ordinalWords = ['first', 'second', 'third', 'fourth', 'fifth']

/** The days and months that a phrase names, as the values of a rule. */
interface Days {
  BYMONTH: number[]
  BYMONTHDAY: number[]
  BYDAY: string[]
}

/** Turn a lower-case phrase such as `every 2 weeks on friday` into the parts of a rule, if each of its words is known. */
export function phraseToRule(phrase: string): string | undefined {
  const [, count, unit = '', rest = '', until] =
    /^every(?: (\d+|other)(?= ))?(?: (day|week|month|year)s?\b)?(.*?)(?:,? until (\S+))?$/.exec(phrase) ?? []
  const parts = readDays(rest.match(/,|[^\s,]+/g) ?? [])
  if (!parts) return

  const {BYMONTH: months, BYDAY: days} = parts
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

function readDays(words: readonly string[]): Days | undefined {
  const days: Days = {BYMONTH: [], BYMONTHDAY: [], BYDAY: []}
  // Ordinals wait here: they are days of the month, unless a weekday follows them.
  const ordinals: number[] = []
  let afterOrdinal = false

  for (const word of words) {
    const ordinal = Number(/^(\d+)(?:st|nd|rd|th)?$/.exec(word)?.[1] ?? ordinalWords.indexOf(word) + 1)
    if (ordinal) ordinals.push(ordinal)
    else if (word === 'last') ordinals.push(afterOrdinal ? -(ordinals.pop() as number) : -1)
    else if (!addName(days, word, ordinals)) return
    afterOrdinal = ordinal > 0
  }

  return {...days, BYMONTHDAY: days.BYMONTHDAY.concat(ordinals)}
}

/** Add a weekday or a month to `days`, using up the ordinals that belong to it. Returns `false` for an unknown word. */
function addName(days: Days, word: string, ordinals: number[]): boolean {
  const weekday = indexOfName(weekdayNames, word)
  const month = indexOfName(monthNames, word)

  if (weekday !== -1) {
    const numbers = ordinals.length > 0 ? ordinals.splice(0) : ['']
    for (const number of numbers) days.BYDAY.push(`${number}${weekdayCodes[weekday]}`)
  } else if (month !== -1) days.BYMONTH.push(month + 1)
  else if (/^weekdays?$/.test(word) && ordinals.length === 0) days.BYDAY.push(...weekdayCodes.slice(0, 5))
  else if (word === 'day' && ordinals.length > 0) days.BYMONTHDAY.push(...ordinals.splice(0))
  else return /^(?:,|and|in|of|on|the)$/.test(word)
  return true
}

/** Find a name, which may be shortened to three letters or more, or be a plural. */
function indexOfName(names: readonly string[], word: string): number {
  return word.length < 3 ? -1 : names.findIndex((name) => `${name.toLowerCase()}s`.startsWith(word))
}
