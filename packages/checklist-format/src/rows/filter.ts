import type {OptionCheck} from '../base/options.js'
import {personKey} from '../base/people.js'
import {calendarDate, isBefore} from '../dates/date.js'
import {stateTags} from '../fields/readers.js'
import type {Row} from './row.js'
import {type SortKey, sortKeys} from './sort.js'
import {isUnder, matchesText} from './text.js'

export const states = ['open', 'done', 'in-progress', 'cancelled', 'blocked', 'optional'] as const

/** Whether a row has each field that `without` can name. */
const fieldTests = {
  due: (row: Row) => row.due,
  start: (row: Row) => row.start,
  scheduled: (row: Row) => row.scheduled,
  assignee: (row: Row) => row.assignees.length > 0,
  tag: (row: Row) => row.tags.some((tag) => !stateTags.has(tag)),
  priority: (row: Row) => row.pri !== 3,
  after: (row: Row) => row.dependsOn.length > 0,
  recur: (row: Row) => row.recur
}

export const optionalFields = Object.keys(fieldTests) as Array<keyof typeof fieldTests>

/** A row must pass each filter that is given. Where one is a list, any of its values will do. */
export interface Filters {
  /** Only tasks in one of these states. `open` includes `in-progress`. */
  readonly state?: ReadonlyArray<(typeof states)[number]> | null | undefined
  /**
   * Only tasks of one of these people, in any case, with or without `@`. An empty string means unassigned.
   * `'ana,tom'` is two names, unless a task is assigned to someone with that very name.
   */
  readonly assignee?: readonly string[] | null | undefined
  /** Only tasks with one of these tags, in any case, with or without `#`. */
  readonly tag?: readonly string[] | null | undefined
  /** Only tasks with none of these tags. */
  readonly notTag?: readonly string[] | null | undefined
  /** Only tasks that have none of these fields. */
  readonly without?: ReadonlyArray<keyof typeof fieldTests> | null | undefined
  /** Leave out the tasks of these files, folders and globs. They are compared with the `file` of each row. */
  readonly exclude?: readonly string[] | null | undefined
  /** Only tasks with one of these priorities, from `1` (urgent) to `4` (low). */
  readonly priority?: readonly number[] | null | undefined
  /** Only tasks that are due on this date, such as `'2027-03-01'`. */
  readonly due?: string | null | undefined
  /** Only tasks that are due before this date. */
  readonly dueBefore?: string | null | undefined
  /** Only tasks that are due after this date. */
  readonly dueAfter?: string | null | undefined
  /** Only open tasks that are due before `today`. */
  readonly overdue?: boolean | null | undefined
  /** Only open tasks that are not blocked, and do not start after `today`. */
  readonly ready?: boolean | null | undefined
  /** Only tasks under a heading with this text or anchor, in any case, including its subsections. */
  readonly under?: string | null | undefined
  /** Only tasks that contain this text, in any case, in their plain text or as they are written. */
  readonly match?: string | null | undefined
  /** Only tasks that have no open subtask. */
  readonly leaves?: boolean | null | undefined
  /** The date for `overdue` and `ready`. Default: none; `overdue` then follows the row, and start dates are ignored. */
  readonly today?: string | null | undefined
  /** Keys to sort by, in turn. Default: none, and the rows keep their order. */
  readonly sort?: readonly SortKey[] | null | undefined
}

const words: OptionCheck = {test: (value) => typeof value === 'string' && value.trim() !== '', expected: 'some text'}

export const filterChecks: Record<keyof Filters, OptionCheck> = {
  state: {arrayOf: states},
  assignee: {arrayOf: 'string'},
  tag: {arrayOf: 'string'},
  notTag: {arrayOf: 'string'},
  without: {arrayOf: optionalFields},
  exclude: {arrayOf: {...words, expected: 'paths and globs'}},
  priority: {arrayOf: {test: (value) => [1, 2, 3, 4].includes(value as number), expected: 'numbers from `1` to `4`'}},
  due: calendarDate,
  dueBefore: calendarDate,
  dueAfter: calendarDate,
  overdue: 'boolean',
  ready: 'boolean',
  under: words,
  match: words,
  leaves: 'boolean',
  today: calendarDate,
  sort: {arrayOf: sortKeys}
}

/** Make the test for a row, for all filters but `exclude`. `everyone` gives the assignees of all tasks, and is called only if a name has a comma. */
export function createFilter(filters: Filters, everyone: () => Iterable<string>): (row: Row) => boolean {
  const people = filters.assignee?.flatMap((name) => splitNames(name, everyone))
  const isPerson = people && isAmong(people, personKey)
  const {state, tag, priority, due, dueBefore, dueAfter, overdue, ready, under, match, leaves, today} = filters
  const {notTag, without} = filters
  const isTag = tag && isAmong(tag, tagKey)
  const isUnwanted = notTag && isAmong(notTag, tagKey)
  const tests = [
    state && ((row: Row) => state.some((name) => hasState(row, name))),
    isPerson && ((row: Row) => (row.assignees.length > 0 ? row.assignees.some(isPerson) : isPerson(''))),
    isTag && ((row: Row) => row.tags.some(isTag)),
    isUnwanted && ((row: Row) => !row.tags.some(isUnwanted)),
    without && ((row: Row) => !without.some((name) => fieldTests[name](row))),
    priority && ((row: Row) => priority.includes(row.pri)),
    due && ((row: Row) => row.due?.slice(0, 10) === due),
    dueBefore && ((row: Row) => row.due !== undefined && row.due.slice(0, 10) < dueBefore),
    dueAfter && ((row: Row) => row.due !== undefined && row.due.slice(0, 10) > dueAfter),
    overdue && ((row: Row) => (today ? isLate(row, today) : row.overdue)),
    ready && ((row: Row) => isReady(row, today)),
    under && ((row: Row) => isUnder({...row, id: row.checklist}, under)),
    match && ((row: Row) => matchesText(row, match)),
    leaves && ((row: Row) => !row.openSubtasks)
  ].filter((test) => typeof test === 'function')
  return tests.reduce(
    (before, test) => (row) => before(row) && test(row),
    () => true
  )
}

/** Normalizing a name is slow, and most rows repeat the same few, so the answers are kept. */
function isAmong(names: readonly string[], toKey: (name: string) => string): (name: string) => boolean {
  const keys = new Set(names.map(toKey))
  const answers = new Map<string, boolean>()
  return (name) => {
    let answer = answers.get(name)
    if (answer === undefined) {
      answer = keys.has(toKey(name))
      answers.set(name, answer)
    }
    return answer
  }
}

function splitNames(written: string, everyone: () => Iterable<string>): string[] {
  if (!written.includes(',')) return [written]
  const key = personKey(written)
  for (const name of everyone()) if (name.includes(',') && personKey(name) === key) return [written]
  return written.split(',').filter((name) => name.trim())
}

function hasState(row: Row, name: (typeof states)[number]): boolean {
  if (name === 'blocked' || name === 'optional') return row[name]
  return row.state === name || (name === 'open' && row.state === 'in-progress')
}

function isLate(row: Row, today: string): boolean {
  return hasState(row, 'open') && row.due !== undefined && isBefore(row.due, today)
}

function isReady(row: Row, today: Filters['today']): boolean {
  const startsLater = today && row.start && today.slice(0, 10) < row.start.slice(0, 10)
  return hasState(row, 'open') && !row.blocked && !startsLater
}

function tagKey(tag: string): string {
  return tag.replace(/^#/, '').normalize().toLowerCase()
}
