import {oneOf} from 'checklist-format/internal/base'
import type {Section} from 'checklist-format/internal/model'
import {groupTasks, type Tally, tally} from 'checklist-format/internal/rows'
import {addTo, createOverview, type Overview, type Project, type Task, type ViewOptions} from '../overview/overview.js'

interface StatusOptions extends ViewOptions {
  /** Also count the tasks of each assignee or tag. */
  readonly by?: 'assignee' | 'tag' | null | undefined
}

interface FileStatus extends Tally {
  file: string
  checklists: Array<Tally & {id: string; title: string}>
}

interface Status {
  /** The files that have a task that passes the filters, or a line that only looks like a task. */
  files: FileStatus[]
  /** The tasks with no assignee or tag are last, with no name. */
  groups: Array<{name: string | undefined; counts: Tally}>
  total: Tally
}

/** The progress of each file and checklist, and of the whole project. */
export function toStatus(project: Project, options?: StatusOptions): Status {
  const {files, tasks, count} = createOverview('status', project, options, {by: oneOf(['assignee', 'tag'])})
  const unread = files.reduce((sum, {file}) => sum + file.unread.length, 0)
  const groups = options?.by ? groupTasks(tasks, options.by) : []
  return {
    files: files
      .filter(({file, tasks}) => tasks.length + file.unread.length > 0)
      .map((entry) => countFile(entry, count)),
    groups: groups.map(({name, tasks}) => ({name, counts: tally(tasks, count)})),
    total: tally(tasks, count, unread)
  }
}

function countFile({file, tasks}: Overview['files'][number], count: Overview['count']): FileStatus {
  const unread = new Map<string | undefined, number>()
  for (const {checklist} of file.unread) unread.set(checklist, (unread.get(checklist) ?? 0) + 1)
  const sections = new Map<Section, Task[]>()
  for (const task of tasks) addTo(sections, task.item.section, task)
  return {
    file: file.name,
    ...tally(tasks, count, file.unread.length),
    checklists: [...sections].map(([{id, title}, tasks]) => ({id, title, ...tally(tasks, count, unread.get(id))}))
  }
}
