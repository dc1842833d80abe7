import {checkOptions, type OptionCheck, type Phrase, say, withDefaults} from 'checklist-format/internal/base'
import {calendarDate} from 'checklist-format/internal/dates'
import {type Count, counts} from 'checklist-format/internal/model'
import type {Test} from 'unist-util-is'
import {isTotalText, toExpression} from '../read/summary-shape.js'

export interface SummaryWording {
  /** The first line. Must hold `{counts}`. Default: `'Total: {counts}'`. */
  total: Phrase<'counts'>
  /** After the link of an entry. Must hold `{counts}`. Default: `' — {counts}'`. */
  entry: Phrase<'counts'>
  /** Default: `', {count} overdue'`. */
  overdue: Phrase<'count'>
  /** Default: `', next due {date}'`. */
  nextDue: Phrase<'date'>
  /** Must hold `{counts}`. Default: `'{name}: {counts}'`. */
  assignee: Phrase<'name' | 'counts'>
  /** The name for tasks with no assignee. Default: `'Unassigned'`. */
  unassigned: Phrase
}

export interface SummaryOptions {
  /** Pattern for the heading to write under. Default: `'(checklist|tasks?) summary'`. */
  readonly heading?: string | null | undefined
  /** Which tasks count. Default: `'all'`. */
  readonly count?: Count | null | undefined
  /** Hide entries for deeper headings. Default: none is hidden. */
  readonly maxDepth?: 1 | 2 | 3 | 4 | 5 | 6 | null | undefined
  /** Hide entries for higher headings. Default: `1`. */
  readonly minDepth?: 1 | 2 | 3 | 4 | 5 | 6 | null | undefined
  /** Pattern for headings whose entries to hide. Default: none. */
  readonly skip?: string | null | undefined
  /** Test for the nodes whose headings are used. Default: the root. */
  readonly parents?: Test
  /** Default: `true`. */
  readonly tight?: boolean | null | undefined
  /** Default: `false`. */
  readonly ordered?: boolean | null | undefined
  /** Goes before the anchor in each link. Default: none. */
  readonly prefix?: string | null | undefined
  /** Gives the anchor for the text of a heading, for a host whose anchors are not GitHub's. Default: GitHub's slug. */
  readonly slug?: ((text: string) => string) | null | undefined
  /** The date, such as `'2027-03-01'`. Default: none, and then nothing is overdue. */
  readonly today?: string | null | undefined
  /** Add the number of overdue tasks to each entry. Default: whether `today` is given. */
  readonly overdue?: boolean | null | undefined
  /** Add the earliest due date of open tasks that are not overdue. Default: `false`. */
  readonly nextDue?: boolean | null | undefined
  /** List the open tasks under each entry. Default: `false`. */
  readonly openTasks?: boolean | null | undefined
  /** List progress by assignee under each entry. Default: `false`. */
  readonly assignees?: boolean | null | undefined
  /** Give a task with no due date or assignee the nearest one above it. Default: the option of `remark-checklist`. */
  readonly inherit?: boolean | null | undefined
  /** Phrases to replace. Default: English. */
  readonly wording?:
    | {readonly [Key in keyof SummaryWording]?: SummaryWording[Key] | null | undefined}
    | null
    | undefined
}

const depth: OptionCheck = {
  test: (value) => [1, 2, 3, 4, 5, 6].includes(value as number),
  expected: 'a number from `1` to `6`'
}
const pattern: OptionCheck = {
  test: (value) => typeof value === 'string' && compiles(value),
  expected: 'a regular expression as a string'
}
const test: OptionCheck = {
  test: (value) => /^(?:string|object|function)$/.test(typeof value),
  expected: 'a node type, an object, a function or an array of those'
}

const sample = '3/5 (60%)'
const countedPhrase = {
  test: (value) =>
    /^(?:string|function)$/.test(typeof value) &&
    /(?<![\d/])3\/5 \(60%\)/.test(say(value as Phrase<'counts' | 'name'>, {counts: sample, name: 'ana'})),
  expected: 'a string or function that gives `{counts}`, by which the next run recognizes the summary'
} satisfies OptionCheck

const totalPhrase: OptionCheck = {
  test: (value) => countedPhrase.test(value) && isTotalText(say(value as Phrase<'counts'>, {counts: sample})),
  expected: `${countedPhrase.expected}, in one sentence of up to 60 other characters`
}

const summaryChecks = {
  heading: pattern,
  count: counts,
  maxDepth: depth,
  minDepth: depth,
  skip: pattern,
  parents: test,
  tight: 'boolean',
  ordered: 'boolean',
  prefix: 'string',
  slug: 'function',
  today: calendarDate,
  overdue: 'boolean',
  nextDue: 'boolean',
  openTasks: 'boolean',
  assignees: 'boolean',
  inherit: 'boolean',
  wording: 'object'
} as const

export function checkSummaryOptions(
  owner: string,
  options: SummaryOptions | null | undefined,
  more: Record<string, OptionCheck> = {}
): void {
  checkOptions(owner, options, {...summaryChecks, ...more})
  checkOptions('wording', options?.wording, {
    total: totalPhrase,
    entry: countedPhrase,
    overdue: 'string|function',
    nextDue: 'string|function',
    assignee: countedPhrase,
    unassigned: 'string|function'
  })
  if (options?.overdue && !options.today)
    throw new TypeError(`Unexpected \`overdue\` without \`today\` for \`${owner}\`, expected ${calendarDate.expected}`)
}

export function wordingOf(options: SummaryOptions): SummaryWording {
  return withDefaults<SummaryWording>(
    {
      total: 'Total: {counts}',
      entry: ' — {counts}',
      overdue: ', {count} overdue',
      nextDue: ', next due {date}',
      assignee: '{name}: {counts}',
      unassigned: 'Unassigned'
    },
    options.wording
  )
}

function compiles(source: string): boolean {
  try {
    toExpression(source)
    return true
  } catch {
    return false
  }
}
