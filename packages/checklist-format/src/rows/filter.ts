import {arrayOf, boolean, checkOptions, type OptionCheck, oneOf, string} from '../base/options.js'
import {personKey} from '../base/people.js'
import {calendarDate, isBefore} from '../dates/date.js'
import type {Row} from './row.js'
import {type SortKey, sortKeys, sortRows} from './sort.js'

export const states = ['open', 'done', 'in-progress', 'cancelled', 'blocked', 'optional'] as const

/** A row must pass each filter that is given. Where one is a list, any of its values will do. */
export interface Filters {
  /** `open` includes `in-progress`. */
  readonly state?: ReadonlyArray<(typeof states)[number]> | null | undefined
  /**
   * In any case, with or without `@`. An empty string is nobody.
   * `'ana,tom'` is two names, unless a task is assigned to someone with that very name.
   */
  readonly assignee?: readonly string[] | null | undefined
  /** In any case, with or without `#`. */
  readonly tag?: readonly string[] | null | undefined
  readonly priority?: readonly number[] | null | undefined
  /** A calendar date, as are the next two, which leave that date out. */
  readonly due?: string | null | undefined
  readonly dueBefore?: string | null | undefined
  readonly dueAfter?: string | null | undefined
  /** Open, and due before `today`. */
  readonly overdue?: boolean | null | undefined
  /** Open, not blocked, and not to start after `today`. */
  readonly ready?: boolean | null | undefined
  /** Default: none; then a row is overdue if it says so, and no start is in the future. */
  readonly today?: string | null | undefined
  /** Keys to sort by, in turn. Default: none, and the rows keep their order. */
  readonly sort?: readonly SortKey[] | null | undefined
}

export const filterChecks: Record<keyof Filters, OptionCheck> = {
  state: arrayOf(oneOf(states)),
  assignee: arrayOf(string),
  tag: arrayOf(string),
  priority: arrayOf({test: (value) => [1, 2, 3, 4].includes(value as number), expected: 'numbers from `1` to `4`'}),
  due: calendarDate,
  dueBefore: calendarDate,
  dueAfter: calendarDate,
  overdue: boolean,
  ready: boolean,
  today: calendarDate,
  sort: arrayOf(oneOf(sortKeys))
}

/** The rows that pass some filters, as `checklist list` chooses them. The rows may be of many files, and have more keys. */
export function filterTasks<Each extends Row>(rows: readonly Each[], filters?: Filters | null | undefined): Each[] {
  checkOptions('filterTasks', filters, filterChecks)
  const passes = createFilter(filters ?? {}, () => rows.flatMap((row) => row.assignees))
  return sortRows(rows.filter(passes), filters?.sort ?? [])
}

/** Make the test for a row. `everyone` gives the assignees of all tasks, and is called only if a name has a comma. */
export function createFilter(filters: Filters, everyone: () => Iterable<string>): (row: Row) => boolean {
  const assignee = filters.assignee?.flatMap((name) => splitNames(name, everyone)).map(personKey)
  const settled = {...filters, assignee}
  return (row) => matches(row, settled)
}

function splitNames(written: string, everyone: () => Iterable<string>): string[] {
  if (!written.includes(',')) return [written]
  const key = personKey(written)
  for (const name of everyone()) if (name.includes(',') && personKey(name) === key) return [written]
  return written.split(',').filter((name) => name.trim())
}

/** Here, `assignee` holds the results of `personKey`. */
function matches(
  row: Row,
  {state, assignee, tag, priority, due, dueBefore, dueAfter, overdue, ready, today}: Filters
): boolean {
  const open = row.state === 'open' || row.state === 'in-progress'
  const day = row.due?.slice(0, 10)
  return (
    (!state ||
      state.some((name) =>
        name === 'open' ? open : name === 'blocked' || name === 'optional' ? row[name] : name === row.state
      )) &&
    (!assignee || (row.assignees.length > 0 ? row.assignees : ['']).some((own) => assignee.includes(personKey(own)))) &&
    (!tag || tag.some((name) => row.tags.some((own) => isSame(name.replace(/^#/, ''), own.replace(/^#/, ''))))) &&
    (!priority || priority.includes(row.pri)) &&
    (!due || day === due) &&
    (!dueBefore || (day !== undefined && day < dueBefore)) &&
    (!dueAfter || (day !== undefined && day > dueAfter)) &&
    (!overdue || (today ? open && row.due !== undefined && isBefore(row.due, today) : row.overdue)) &&
    (!ready || (open && !row.blocked && !(today && row.start && today.slice(0, 10) < row.start.slice(0, 10))))
  )
}

function isSame(left: string, right: string): boolean {
  return left.normalize().toLowerCase() === right.normalize().toLowerCase()
}
