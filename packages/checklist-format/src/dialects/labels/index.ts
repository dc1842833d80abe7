import type {Range} from '../../base/locator.js'
import {collapse} from '../../base/text.js'
import {readDate} from '../../dates/date.js'
import {decodeValue} from '../../fields/encoding.js'
import {isPlaceholder} from '../../fields/readers.js'
import type {FieldKey} from '../../fields/table.js'
import {type Dialect, type Form, type Token, toToken} from '../../syntax/syntax.js'
import {findLabels, hint, type Label, parenthesesAround, toRuns, withoutStruck} from './find.js'
import {findName, isHandle} from './values.js'

// Due dates and owners as people type them: `(owner: @ana, due: 2027-03-01)`, `— **Owner:** Ana Li`, `@due(2027-03-01)`.

const toMention = (name: string): string | undefined =>
  isHandle(name.replace(/^@/, '')) && !/_/.test(name.replace(/(?<=[a-z\d])_(?=[a-z\d])/gi, ''))
    ? name.replace(/^@?/, '@')
    : undefined

/** A name that would be read back as it is, with no markup in it. */
const toName = (name: string): string | undefined =>
  /^[\p{L}\p{M}\p{N} .'’-]+$/u.test(name) &&
  !hint.test(name) &&
  findName(name, 0, name.length)?.value === name &&
  !isPlaceholder(name)
    ? name
    : undefined

type Spelling = Pick<Form, 'spell' | 'separator'>

const person =
  (spell: (name: string) => string | undefined): Form['spell'] =>
  (key, entry) =>
    key === 'assignee' ? spell(entry) : undefined

/** A new value is written as the old one was. A list holds either mentions or names. */
const spellings = {
  date: {spell: (key, entry) => (key === 'due' && /^[\d-]{10}(?:T|$)/.test(entry) ? entry : undefined)},
  mention: {
    spell: person((name) => toMention(name) ?? toName(name)),
    separator: (_, entries = []) => (entries.every(toMention) ? ', ' : undefined)
  },
  mentions: {spell: person(toMention), separator: () => ', '},
  name: {spell: person((name) => (name.startsWith('@') ? toMention(name) : toName(name)))},
  names: {spell: person((name) => (/ and /.test(name) ? undefined : toName(name))), separator: () => ' / '}
} satisfies Record<string, Spelling>

const toLabel = (key: FieldKey, value: string): string => `${key === 'due' ? 'due' : 'owner'}: ${value}`

/** Each spelling has one form for parentheses that leave the text, and one for a value that stays among the words. */
const forms = Object.fromEntries(
  Object.entries(spellings).map(([name, spelling]) => {
    const alone: Form = {
      ...spelling,
      name: `label-${name}`,
      preferred: name === 'date' || name === 'mention',
      wrap: (key, value) => `(${toLabel(key, value)})`,
      extend: (written) => `, ${written.slice(1, -1)}`,
      labelled: true
    }
    const inText: Form = {
      ...spelling,
      name: `label-${name}-words`,
      shown: true,
      embedded: true,
      alone,
      wrap: (_, value) => value,
      labelled: true
    }
    return [name, {alone, inText}]
  })
) as Record<keyof typeof spellings, Record<'alone' | 'inText', Form>>

const taskPaper: Form = {
  name: 'taskpaper',
  spell: (key, entry) => (key === 'due' || key === 'completed' ? entry : undefined),
  wrap: (key, value) => `@${key === 'due' ? 'due' : 'done'}(${value})`
}
const tag =
  /(?<![\p{L}\p{N}@\\])@(due|done)\( *([^\s()\uFFF9\uFFFA\uFFFC](?:[^()\r\n\uFFF9\uFFFA\uFFFC]{0,60}[^\s()\uFFF9\uFFFA\uFFFC])?)( *\))/giu

export const labels: Dialect = {
  hint,
  forms: [...Object.values(forms).flatMap(Object.values), taskPaper],
  scan(text, source, known) {
    if (!hint.test(text)) return []
    const tags = [...withoutStruck(text).matchAll(tag)].map((match) =>
      toToken(taskPaper, /due/i.test(String(match[1])) ? 'due' : 'completed', match, String(match[2]), match[3]?.length)
    )
    const found = findLabels(text, source)
    const dates = found.filter(({key}) => key === 'due').length + tags.filter(({key}) => key === 'due').length
    const tokens = toRuns(text, found).flatMap((run) =>
      toTokens(text, run, parenthesesAround(text, run), dates > 1 || known?.due !== undefined)
    )
    return [...tags, ...tokens].sort((left, right) => left.start - right.start)
  },
  // A sentence below a task may be about something else, so only a note that starts with a label counts.
  scanNote(text, source) {
    const [run = []] = hint.test(text) ? toRuns(text, findLabels(text, source, true)) : []
    return run[0] && !/[^\s*_]/.test(text.slice(0, run[0].start)) ? toTokens(text, run, undefined) : []
  }
}

/** Parentheses leave the text as a whole or not at all. So they stay if a value cannot be read, or their date is not the only one. */
function toTokens(text: string, run: readonly Label[], parentheses: Range | undefined, hasOtherDate = false): Token[] {
  const values = run.flatMap((label) =>
    label.values.map(({value, isPlaceholder, ...inner}) => ({
      key: label.key,
      value: collapse(decodeValue(value)),
      isPlaceholder,
      inner,
      spelled: forms[spellingOf(text, label)]
    }))
  )
  const isSound = values.every(
    ({key, value, isPlaceholder}) => !isPlaceholder && (key !== 'due' || (!hasOtherDate && readDate(value).value))
  )
  const around = isSound ? parentheses : undefined
  return values.map(({spelled, ...token}, index) => {
    if (!around) return {...token, ...token.inner, form: spelled.inText}
    const start = values[index - 1]?.inner.end ?? around.start
    return {...token, start, end: index === values.length - 1 ? around.end : token.inner.end, form: spelled.alone}
  })
}

function spellingOf(text: string, {key, values}: Label): keyof typeof spellings {
  if (key === 'due') return 'date'
  const isMention = /[@＠\uFFFC]/.test(text.charAt(Number(values[0]?.start)))
  return values.length > 1 ? (isMention ? 'mentions' : 'names') : isMention ? 'mention' : 'name'
}
