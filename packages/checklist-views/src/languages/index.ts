// For the command and `checklist-site`. No plugin imports this, so that a browser need not load it. This is not a public API.

import {say, withDefaults} from 'checklist-format/internal/base'
import {expectRule} from 'checklist-format/internal/recurrence'
import type {Wording} from 'rehype-checklist'
import {english, formatDay, formatOf} from 'rehype-checklist/internal'
import {createWords, type WordingOptions} from '../overview/words.js'
import {chinese} from './chinese.js'
import {french} from './french.js'
import {german} from './german.js'
import {japanese} from './japanese.js'
import {spanish} from './spanish.js'
import type {Translation} from './translation.js'

const translations: Record<string, Translation | undefined> = {
  de: german,
  es: spanish,
  fr: french,
  ja: japanese,
  zh: chinese
}
const units = {DAILY: 'day', WEEKLY: 'week', MONTHLY: 'month', YEARLY: 'year'}

interface Phrases extends Partial<Pick<Translation, 'summary' | 'alerts'>> {
  /** For `rehype-checklist`. */
  page: {lang: WordingOptions['lang']; wording: Partial<Wording>}
  views: WordingOptions
}

/**
 * The options that give pages and views the phrases of a language, or else English ones. `wording` takes priority.
 *
 * @throws If the language or a phrase is not valid.
 */
export function translate(owner: string, {lang, wording}: WordingOptions): Phrases {
  createWords({lang, wording}, owner)
  const own = lang ? translations[new Intl.Locale(lang).language] : undefined
  const recur: Wording['recur'] = ({rule, description}) =>
    say(String(own?.page.recur), {description: describeRule(rule, String(lang)) ?? description})
  const all = withDefaults(own ? {...own.view, ...own.page, recur} : {}, wording)
  const page = Object.fromEntries(Object.entries(all).filter(([key]) => key in english))
  return {page: {lang, wording: page}, views: {lang, wording: all}, summary: own?.summary, alerts: own?.alerts}
}

/** Such as `2 Wochen (Mo, Fr)`. A rule that says more than that keeps its English description. */
function describeRule(recur: string, lang: string): string | undefined {
  const {frequency, interval, weekdays, numberedDays, monthDays, months, until, count, whenDone} = expectRule(recur)
  if (numberedDays.length + monthDays.length + months.length > 0 || until || count || whenDone) return
  const period = formatOf(Intl.NumberFormat, lang, {
    style: 'unit',
    unit: units[frequency],
    unitDisplay: 'long'
  } as const).format(interval)
  // Day 4 was the first Monday of 1970.
  const days = weekdays.map((day) => formatDay(4 + day, lang, {weekday: 'short'}))
  return days.length > 0 ? `${period} (${days.join(', ')})` : period
}
