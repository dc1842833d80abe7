import {type Row, sortRows} from 'checklist-format/internal/rows'
import {groupings} from 'mdast-util-checklist/internal/views'
import {
  createOverview,
  type Overview,
  type PublishedProject,
  type Task,
  type ViewOptions,
  wholeNumber
} from '../overview/overview.js'

export interface ListOptions extends ViewOptions {
  /** Keep only the first so many tasks. Default: all. */
  readonly limit?: number | null | undefined
  /** What `groupList` groups the tasks by. Default: nothing. */
  readonly by?: (typeof groupings)[number] | null | undefined
  /** Add `notes` to each row. Default: `false`. */
  readonly notes?: boolean | null | undefined
  /** With `'markdown'`, the text of each row is as it was written. Default: `'plain'`. */
  readonly text?: 'plain' | 'markdown' | null | undefined
}

export interface List {
  /** The tasks that pass the filters, in order. */
  tasks: Task[]
  /** How many tasks `limit` has left out. */
  omitted: number
  overview: Overview
}

export function toList(project: PublishedProject, options: ListOptions = {}): List {
  const checks = {by: groupings, limit: wholeNumber, notes: 'boolean', text: ['plain', 'markdown']} as const
  const overview = createOverview('list', project, options, checks)
  const asWritten = options.text === 'markdown'
  const shown = sortTasks(overview.tasks, options.sort).slice(0, options.limit ?? undefined)
  const withOptions = ({item, row}: Task): Task => ({
    item,
    row: {...row, ...(asWritten && {text: row.markdown ?? row.text}), ...(options.notes && {notes: item.notes})}
  })
  return {
    tasks: asWritten || options.notes ? shown.map(withOptions) : shown,
    omitted: overview.tasks.length - shown.length,
    overview: asWritten ? {...overview, textOf: ({written, text}) => written ?? text} : overview
  }
}

export function sortTasks(tasks: Task[], keys: ListOptions['sort']): Task[] {
  if (!keys?.length) return tasks
  const byRow = new Map<Row, Task>(tasks.map((task) => [task.row, task]))
  return sortRows([...byRow.keys()], keys).map((row) => byRow.get(row) as Task)
}
