import {checkOptions, type Phrase, say, withDefaults} from 'checklist-format/internal/base'
import type {Wording} from 'rehype-checklist'
import {english, formatOf, languageCheck, mention} from 'rehype-checklist/internal'
import {viewPhrases} from './phrases.js'
import {formatNumber} from './wording.js'

type Key = keyof typeof viewPhrases | keyof Wording

/** The phrases of `rehype-checklist`, and those that only views have. */
export type ViewWording = {readonly [Each in keyof Wording]?: Wording[Each] | null | undefined} & {
  readonly [Each in keyof typeof viewPhrases]?: Phrase<string> | null | undefined
}

export interface WordingOptions {
  /** The language in which dates and numbers are written, such as `'de'`. Default: English. */
  readonly lang?: string | null | undefined
  /** Phrases to replace. Default: English. */
  readonly wording?: ViewWording | null | undefined
}

/** What a view says, in its language. */
export interface Words {
  lang: string | undefined
  /** The phrases that pages have too. */
  wording: Wording
  say(key: Key, values?: Record<string, string>): string
  /** A phrase with `{count}`, in the form that fits the number. */
  count(key: Key, count: number, values?: Record<string, string>): string
  number(value: number): string
}

const defaults = {...english, ...viewPhrases, assignee: mention}
const checks = Object.fromEntries(Object.keys(defaults).map((key) => [key, 'string|function' as const]))

/** @throws If an option is not valid. */
export function createWords({lang, wording}: WordingOptions = {}, owner = 'a view'): Words {
  checkOptions(owner, {lang, wording}, {lang: languageCheck, wording: 'object'})
  checkOptions('wording', wording, checks)
  const phrases = withDefaults(defaults, wording) as Record<Key, Phrase<string>>
  const number = (value: number): string =>
    lang ? formatOf(Intl.NumberFormat, lang, {}).format(value) : formatNumber(value)

  function count(key: Key, value: number, values?: Record<string, string>): string {
    const phrase = phrases[key]
    const plural =
      lang && phrase !== defaults[key]
        ? formatOf(Intl.PluralRules, lang, {}).select(value)
        : value === 1
          ? 'one'
          : 'other'
    const form = typeof phrase === 'string' ? String(phrase.split('|').at(plural === 'one' ? 0 : -1)) : phrase
    return say(form, {...values, count: number(value), plural})
  }

  return {
    lang: lang ?? undefined,
    wording: phrases as Wording,
    say: (key, values = {}) => say(phrases[key], values),
    count,
    number
  }
}

/** The English line below a table or graph that was cut. */
export function leftOut(count: number, noun: string): string {
  return createWords().count('leftOut', count, {noun})
}
