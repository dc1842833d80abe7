import {type Phrase, say} from 'checklist-format/internal/base'
import {counts} from '../read/summary-shape.js'
import {type SummaryOptions, type SummaryWording, wordingOf} from './options.js'

/** Expressions that match the lines of a summary in the given or the default wording, with any numbers, dates and names. */
interface Patterns {
  /** Matches a total anywhere in a paragraph, after white space. */
  total: RegExp
  /** Matches an entry at the start of an item, and captures its title. */
  entry: RegExp
  /** Matches an assignee at the start of an item, and captures the name in one of its groups. */
  assignee: RegExp
}

export function createPatterns(options: SummaryOptions): Patterns {
  const wordings = [wordingOf(options), wordingOf({})]
  // A function may choose its words by the value: for a plural, a month or a weekday.
  const samples = Array.from({length: 84}, (_, index) => ({
    counts: ['3/5 (60%)', '5/5 (100%)', '0/5 (0%)', '0/0'][index % 4] as string,
    count: String(index + 1),
    date: `2027-${String(101 + (index % 12)).slice(1)}-1${index % 7}`,
    name: '\0'
  }))

  function either(key: keyof SummaryWording, tidy = (text: string) => text.trim()): string {
    const sources = wordings.flatMap(({[key]: phrase}) =>
      samples.slice(0, typeof phrase === 'string' ? 1 : undefined).map((values) =>
        tidy(say(phrase as Phrase<string>, values))
          .split(counts)
          .map((words) => toSource(words, key === 'overdue' || key === 'nextDue'))
          .join(counts.source)
      )
    )
    // The longest first, as one wording may be the start of another.
    return `(?:${[...new Set(sources)].sort((left, right) => right.length - left.length).join('|')})(?!(?<=\\w)\\w)`
  }

  const total = either('total')
  const suffix = (key: keyof SummaryWording): string => either(key, (text) => text.trimEnd())
  return {
    total: new RegExp(`(?<!\\S)${total}(?:\\s+${total})*`, 'g'),
    entry: new RegExp(`^([^]{1,200}?)${suffix('entry')}(?:\\s*?(?:${suffix('overdue')}|${suffix('nextDue')}))*`),
    assignee: new RegExp(`^${either('assignee')}`)
  }
}

function toSource(words: string, anyNumber: boolean): string {
  return words
    .replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')
    .replace(/\d+/g, anyNumber ? '\\d+' : '$&')
    .replace(/\s+/g, '\\s+')
    .replace(/\0/g, '([^\uFFFC]{1,200}?)')
}
