import type {Row} from './row.js'
export const states = ['open', 'done', 'in-progress', 'cancelled', 'blocked', 'optional'] as const

/** A row must pass each filter that is given. Where one is a list, any of its values will do. */
export interface Filters {
  state?: ReadonlyArray<(typeof states)[number]> | undefined
  assignee?: readonly string[] | undefined
  tag?: readonly string[] | undefined
  priority?: readonly number[] | undefined
  due?: string | undefined
  dueBefore?: string | undefined
  dueAfter?: string | undefined
  overdue?: boolean | null | undefined
  ready?: boolean | undefined
  today?: string | undefined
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
    (!tag || tag.some((name) => row.tags.some((own) => isSame(name, own)))) &&
    (!priority || priority.includes(row.pri)) &&
    (!due || day === due) &&
    (!dueBefore || (day !== undefined && day < dueBefore)) &&
    (!dueAfter || (day !== undefined && day > dueAfter)) &&
    (!overdue || row.overdue) &&
    (!ready || (open && !row.blocked && !(today && row.start && today.slice(0, 10) < row.start.slice(0, 10))))
  )
}

function isSame(left: string, right: string): boolean {
  return left.normalize().toLowerCase() === right.normalize().toLowerCase()
}
