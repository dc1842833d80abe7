import {monthNames, weekdayNames} from '../dates/calendar.js'
import {describeRecurrence} from './describe.js'
import {type Rule, readRule} from './rule.js'

// Obsidian Tasks reads phrases with the `rrule` package, which stops at the first word that it does not expect and keeps
// what it has read. So only these shapes are safe. A test compares them with `rrule` itself.

const listOf = (entry: string): string => `${entry}(?:(?:, | and |, and )${entry})*`
const weekday = `(?:${weekdayNames.join('|')})`
const months = listOf(`(?:${monthNames.join('|')})`)
const ordinal = String.raw`(?:first|last|(?:second|third|[1-9]\d*(?:st|nd|rd|th))(?: last)?)`
const numberedDays = `the (?:${listOf(ordinal)}(?: day)?|${listOf(`${ordinal} ${weekday}`)})`
const interval = String.raw`(?:[1-9]\d* )?`
const shapes = [
  `${interval}days?`,
  'weekday',
  listOf(weekday),
  `${interval}(?:week|month|year)s?(?: on (?:weekdays|${listOf(weekday)}|${numberedDays}))?(?: in ${months})?`,
  `${months}(?: on ${numberedDays})?`
]
const safePhrase = new RegExp(`^every (?:${shapes.join('|')})(?: when done)?$`, 'i')

/** A phrase for a rule that `rrule` reads as we do: the given words if they qualify, else our own. Not every rule has one. */
export function toRrulePhrase(recur: string): string | undefined {
  const rule = readRule(recur).value
  if (!rule) return
  const described = describeRecurrence(recur)
    .replace(/(?<=last) day/, '')
    .replace(/(?<=,| and) the\b/g, '')
  return [recur, described].find(
    (phrase) => safePhrase.test(phrase) && meaningOf(readRule(phrase).value) === meaningOf(rule)
  )
}

function meaningOf(rule: Rule | undefined): string {
  return JSON.stringify({...rule, text: undefined, parts: undefined, clamps: undefined})
}
