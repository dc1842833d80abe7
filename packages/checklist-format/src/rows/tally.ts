import {personKey} from '../base/people.js'
import {stateTags} from '../fields/readers.js'
import type {Item} from '../model/item.js'
import {type Count, measureProgress, type Progress} from '../model/progress.js'
import type {Row} from './row.js'
import {createCollator} from './sort.js'

/** The counts that `status` shows besides progress. */
export const tallyKeys = ['overdue', 'blocked', 'unread', 'cancelled', 'optional'] as const

export type Tally = Progress & Record<(typeof tallyKeys)[number], number>

/** A task as an item of the model and as a row. */
interface TaskRow {
  item: Item
  row: Row
}

/** Count some tasks. `unread` is the number of lines near them that look like a task but are not read as one. */
export function tally(tasks: readonly TaskRow[], count: Count | undefined, unread = 0): Tally {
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
  tasks: readonly TaskRow[],
  key: 'assignee' | 'tag'
): Array<{name: string | undefined; tasks: TaskRow[]}> {
  const groups = new Map<string | undefined, {name: string | undefined; tasks: TaskRow[]}>()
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
