import {arrayOf, boolean, checkOptions, oneOf, string} from '../base/options.js'
import {calendarDate, isBefore} from '../dates/date.js'
import type {Row} from './row.js'
import {type SortKey, sortKeys, sortRows} from './sort.js'

export const states = ['open', 'done', 'in-progress', 'cancelled', 'blocked', 'optional'] as const

/** A row must pass each filter that is given. Where one is a list, any of its values will do. */
export interface Filters {
  /** `open` includes `in-progress`. */
  readonly state?: ReadonlyArray<(typeof states)[number]> | null | undefined
  /** In any case, with or without `@`. An empty string is nobody. */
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

/** The rows that pass some filters, as `checklist list` chooses them. The rows may be of many files, and have more keys. */
export function filterTasks<Each extends Row>(rows: readonly Each[], filters?: Filters | null | undefined): Each[] {
  checkOptions('filterTasks', filters, {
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
  })
  return sortRows(
    rows.filter((row) => matches(row, filters ?? {})),
    filters?.sort ?? []
  )
}

export function matches(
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
    (!assignee ||
      assignee.some((name) =>
        (row.assignees.length > 0 ? row.assignees : ['']).some((own) =>
          isSame(name.replace(/^@/, ''), own.replace(/^@/, ''))
        )
      )) &&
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
