import {boolean, type OptionCheck, oneOf} from 'checklist-format/internal/base'
import {type Row, sortRows} from 'checklist-format/internal/rows'
import {createOverview, type Project, type Task, type ViewOptions} from '../overview/overview.js'

export interface ListOptions extends ViewOptions {
  /** Keep only the first so many tasks. Default: all. */
  readonly limit?: number | null | undefined
  /** Add `notes` to each row. Default: `false`. */
  readonly notes?: boolean | null | undefined
  /** With `'markdown'`, the text of each row is as it was written. Default: `'plain'`. */
  readonly text?: 'plain' | 'markdown' | null | undefined
}

const wholeNumber: OptionCheck = {
  test: (value) => Number.isSafeInteger(value) && Number(value) >= 0,
  expected: 'a whole number'
}

/** The tasks that pass the filters, in order. `total` is their number before `limit`. */
export function toList(project: Project, options?: ListOptions): {tasks: Task[]; total: number} {
  const checks = {limit: wholeNumber, notes: boolean, text: oneOf(['plain', 'markdown'])}
  const {tasks} = createOverview('list', project, options, checks)
  const shown = sorted(tasks, options?.sort).slice(0, options?.limit ?? undefined)
  for (const {item, row} of shown) {
    if (options?.text === 'markdown') row.text = row.markdown ?? row.text
    if (options?.notes) row.notes = item.notes
  }
  return {tasks: shown, total: tasks.length}
}

function sorted(tasks: Task[], keys: ListOptions['sort']): Task[] {
  if (!keys?.length) return tasks
  const byRow = new Map<Row, Task>(tasks.map((task) => [task.row, task]))
  return sortRows([...byRow.keys()], keys).map((row) => byRow.get(row) as Task)
}
