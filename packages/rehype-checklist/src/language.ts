import {type OptionCheck, type Phrase, say} from 'checklist-format/internal/base'
import {dayNumberOf, describeDay, millisecondsPerDay} from 'checklist-format/internal/dates'

export const languageCheck: OptionCheck = {
  test(value) {
    try {
      return typeof value === 'string' && Intl.getCanonicalLocales(value).length === 1
    } catch {
      return false
    }
  },
  expected: 'a language tag, such as `de` or `pt-BR`'
}

/** Making a format takes far longer than using it. */
const formats = new Map<string, unknown>()

export function formatOf<Format, Options>(
  Kind: new (lang: string, options: Options) => Format,
  lang: string,
  options: Options
): Format {
  const key = `${Kind.name} ${lang} ${JSON.stringify(options)}`
  if (!formats.has(key)) formats.set(key, new Kind(lang, options))
  return formats.get(key) as Format
}

/** A day in some language. It is the day that was written, in every time zone. */
export function formatDay(day: number, lang: string, parts: Intl.DateTimeFormatOptions): string {
  return formatOf(Intl.DateTimeFormat, lang, {...parts, timeZone: 'UTC'}).format(day * millisecondsPerDay)
}

/** Such as `1 Mar`, with the year where it is not that of `today`, and the time of day as it was written. */
export function shortDate(iso: string, today: string | null | undefined, lang: string | null | undefined): string {
  const {year, monthName, day} = describeDay(dayNumberOf(iso))
  const hasYear = iso.slice(0, 4) !== today?.slice(0, 4)
  const date = lang
    ? formatDay(dayNumberOf(iso), lang, {day: 'numeric', month: 'short', ...(hasYear && {year: 'numeric'})})
    : `${day} ${monthName.slice(0, 3)}${hasYear ? ` ${year}` : ''}`
  const [, time, zone] = /T(\d\d:\d\d)[\d:.,]*(.*)/.exec(iso) ?? []
  const whole = time ? `${date}, ${time}${zone && ` UTC${zone.replace('Z', '')}`}` : date
  // In an English phrase, a date that is written from right to left would otherwise be torn apart.
  return /[\u0590-\u08FF]/.test(whole) ? `\u2067${whole}\u2069` : whole
}

/** Such as `3 days`. */
export function formatDays(days: number, lang: string | null | undefined): string {
  return formatOf(Intl.NumberFormat, lang ?? 'en', {style: 'unit', unit: 'day', unitDisplay: 'long'} as const).format(
    days
  )
}

/** Such as `tomorrow`, `in 3 days` or `3 days ago`. */
export function formatDistance(days: number, lang: string | null | undefined): string {
  return formatOf(Intl.RelativeTimeFormat, lang ?? 'en', {numeric: 'auto'} as const).format(days, 'day')
}

export const englishLate = '{days} late'

/** Such as `3 days late`. A language that has no phrase for that gets its own words for `3 days ago`, and not half of each. */
export function describeLate(days: number, phrase: Phrase<'days'>, lang: string | null | undefined): string {
  return phrase === englishLate && !/^en\b/i.test(lang ?? 'en')
    ? formatDistance(-days, lang)
    : say(phrase, {days: formatDays(days, lang)})
}
