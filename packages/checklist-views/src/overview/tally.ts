import {personKey} from 'checklist-format/internal/base'
import {stateTags} from 'checklist-format/internal/fields'
import {type Count, measureProgress, type Progress} from 'checklist-format/internal/model'
import {createCollator} from 'checklist-format/internal/rows'
import type {Task} from './overview.js'

/** Progress, and the counts that `status` shows beside it. */
export type Tally = Progress & Record<'overdue' | 'blocked' | 'unread' | 'cancelled' | 'optional', number>

/** Count some tasks. `unread` is the number of lines near them that look like a task but are not read as one. */
export function tally(tasks: readonly Task[], count: Count | undefined, unread = 0): Tally {
  const result = {
    ...measureProgress(
      tasks.map(({item}) => item),
      count
    ),
    overdue: 0,
    blocked: 0,
    unread,
    cancelled: 0,
    optional: 0
  }
  for (const {item, row} of tasks) {
    if (row.overdue) result.overdue++
    if (row.blocked) result.blocked++
    if (item.status === 'cancelled') result.cancelled++
    else if (item.optional) result.optional++
  }
  return result
}

/** Group tasks by assignee or tag, comparing names as the filters do. Tasks with none come last, with the name `undefined`. */
export function groupTasks(
  tasks: readonly Task[],
  key: 'assignee' | 'tag'
): Array<{name: string | undefined; tasks: Task[]}> {
  const groups = new Map<string | undefined, {name: string | undefined; tasks: Task[]}>()
  for (const task of tasks) {
    const names =
      key === 'tag'
        ? task.row.tags.filter((tag) => !stateTags.has(tag))
        : task.row.assignees.map((name) => name.replace(/^@/, ''))
    for (const name of names.length > 0 ? names : [undefined]) {
      const id = name && (key === 'tag' ? name.normalize().toLowerCase() : personKey(name))
      const group = groups.get(id) ?? {name, tasks: []}
      groups.set(id, group)
      if (group.tasks.at(-1) !== task) group.tasks.push(task)
    }
  }
  const {compare} = createCollator()
  return [...groups.values()].sort(({name: left}, {name: right}) =>
    left === undefined ? 1 : right === undefined ? -1 : compare(left, right)
  )
}
