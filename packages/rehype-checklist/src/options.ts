import {checkOptions, type Phrase, withDefaults} from 'checklist-format/internal/base'
import {calendarDate} from 'checklist-format/internal/dates'
import {fieldKeys, fields, type KeysWith} from 'checklist-format/internal/fields'
import {type Count, counts} from 'checklist-format/internal/model'
import {englishLate, languageCheck, shortDate} from './language.js'

/** The phrase for the badge of a field has the name of that field, such as `due` (default: `'Due {date}'`) or `assignee` (`'Assigned to {name}'`). */
type FieldWording = {
  [Key in Exclude<KeysWith<{badge: {phrase: string}}>, 'tags' | 'recur' | 'after'>]: Phrase<
    Key extends KeysWith<{date: true}> ? 'date' : 'name'
  >
}

export interface Wording extends FieldWording {
  /** What a screen reader says for the progress bar. Default: `'Progress of {title}'`. */
  progress: Phrase<'title' | 'done' | 'total' | 'percent'>
  /** The text beside the progress bar. Default: `'{done}/{total} done ({percent}%)'`. */
  counts: Phrase<'title' | 'done' | 'total' | 'percent'>
  /** Default: `'Urgent'`. */
  urgent: Phrase
  /** Default: `'High priority'`. */
  high: Phrase
  /** Default: `'Normal priority'`. */
  normal: Phrase
  /** Default: `'Low priority'`. */
  low: Phrase
  /** Default: `'#{tag}'`. */
  tag: Phrase<'tag'>
  /** `description` is in English, and `rule` is the recurrence rule as the JSON has it. Default: `'Repeats {description}'`. */
  recur: Phrase<'description' | 'rule'>
  /** Default: `'After: {task}'`. */
  after: Phrase<'task'>
  /** Default: `'Optional'`. */
  optional: Phrase
  /** Default: `'In progress'`. */
  inProgress: Phrase
  /** Default: `'Cancelled'`. */
  cancelled: Phrase
  /** Default: `'Blocked'`. */
  blocked: Phrase
  /** Default: `'Overdue'`. */
  overdue: Phrase
  /** With `lang`, in place of `overdue` from the day after the due date. Default: `'{days} late'`, as in "3 days late". */
  daysLate: Phrase<'days'>
  /** For a task with no text. Default: `'(untitled)'`. */
  untitled: Phrase
  /** In `after`, in place of the text of a task in a draft. Default: `'an unpublished task'`. */
  draft: Phrase
  /** The button that `persist` adds. Default: `'Reset the ticks on this page'`. */
  reset: Phrase
}

interface Person {
  name?: string | null | undefined
  url?: string | null | undefined
}

export interface Options {
  /** The date that decides what is overdue, such as `'2027-03-01'`. Default: none, and then nothing is overdue. */
  readonly today?: string | null | undefined
  /** The language of the page, such as `'de'`. Dates are then written as its readers write them, and people as `@ana`. Default: none. */
  readonly lang?: string | null | undefined
  /** Which tasks the progress bar counts. Default: `'all'`. */
  readonly count?: Count | null | undefined
  /** The text before the HTML id of each task. Default: `'checklist-'`. */
  readonly prefix?: string | null | undefined
  /** The prefix that a later `rehype-sanitize` adds to ids, which links to tasks need too. Default: none. */
  readonly clobberPrefix?: string | null | undefined
  /** Enable the boxes for your own click handler, and give each a `data-checklist-task` to pass to `setTaskDone`. Default: `false`. */
  readonly interactive?: boolean | null | undefined
  /** Mark up the page for `rehype-checklist/client`, which lets readers tick boxes and keeps their ticks. Default: `false`. */
  readonly persist?: boolean | null | undefined
  /** Turns an assignee into a name and a URL. Default: the assignee as written, with no link. */
  readonly assignee?: ((assignee: string) => Person | null | undefined) | null | undefined
  /** Phrases to replace. Default: English. */
  readonly wording?: {readonly [Key in keyof Wording]?: Wording[Key] | null | undefined} | null | undefined
}

export interface Settings extends Omit<Options, 'wording'> {
  wording: Wording
  formatDate(iso: string): string
}

export const english = {
  ...Object.fromEntries(
    fieldKeys.flatMap((key) =>
      fields[key].badge?.phrase ? [[key === 'tags' ? 'tag' : key, fields[key].badge.phrase]] : []
    )
  ),
  progress: 'Progress of {title}',
  counts: '{done}/{total} done ({percent}%)',
  urgent: 'Urgent',
  high: 'High priority',
  normal: 'Normal priority',
  low: 'Low priority',
  optional: 'Optional',
  inProgress: 'In progress',
  cancelled: 'Cancelled',
  blocked: 'Blocked',
  overdue: 'Overdue',
  daysLate: englishLate,
  untitled: '(untitled)',
  draft: 'an unpublished task',
  reset: 'Reset the ticks on this page'
} as Wording

/** An e-mail address gets no second `@`. */
export const mention: Wording['assignee'] = ({name}) => (name.includes('@') ? name : `@${name}`)

export function toSettings(options: Options | null | undefined): Settings {
  checkOptions('rehype-checklist', options, {
    today: calendarDate,
    lang: languageCheck,
    count: counts,
    prefix: 'string',
    clobberPrefix: 'string',
    interactive: 'boolean',
    persist: 'boolean',
    assignee: 'function',
    wording: 'object'
  })
  checkOptions(
    'wording',
    options?.wording,
    Object.fromEntries(Object.keys(english).map((key) => [key, 'string|function']))
  )
  if (options?.persist && options.interactive)
    throw new TypeError(
      'Unexpected `persist` together with `interactive`, expected one of them: `persist` keeps ticks in the browser, and `interactive` leaves them to your own script'
    )
  const {lang, today} = options ?? {}
  return {
    ...options,
    wording: withDefaults(lang ? {...english, assignee: mention} : english, options?.wording),
    formatDate: (iso) => (lang ? shortDate(iso, today, lang) : iso)
  }
}
