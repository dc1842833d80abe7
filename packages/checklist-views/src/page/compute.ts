import type {PageModel, ProjectFile, ProjectModel, Selection} from 'checklist-format/internal/project'
import {type View, withDates} from 'checklist-format/internal/views'
import {type List, toList} from '../list/list.js'
import {countUnread, createOverview, type Overview, type Task, toTasks, wholeNumber} from '../overview/overview.js'
import {plural} from '../overview/wording.js'
import {type Status, toStatus} from '../status/status.js'

/** What a view shows, before it becomes HTML or Markdown. */
export interface Computed {
  overview: Overview
  list?: List
  status?: Status
  /** Sentences about what could make the view incomplete. */
  cautions: string[]
}

/** What is kept of one state of a project, as the pages of a site often have the same views. */
interface Memory {
  /** The tasks of each file, without and with inherited fields. */
  tasks: [Map<ProjectFile, Task[]>, Map<ProjectFile, Task[]>]
  views: WeakMap<Selection, Map<string, Computed>>
}

const memories = new WeakMap<ProjectModel, Memory>()
/** A result can refer to every task, so only a few are kept for each set of files. */
const mostResults = 20

/** Choose, sort and count the tasks of a view. Returns a reason if its paths cannot be used. */
export function computeView(view: View, {model, select}: Pick<PageModel, 'model' | 'select'>): Computed | string {
  const selection = select(view.paths)
  if (typeof selection === 'string') return selection
  const memory: Memory = memories.get(model) ?? {tasks: [new Map(), new Map()], views: new WeakMap()}
  memories.set(model, memory)
  const results = memory.views.get(selection) ?? new Map<string, Computed>()
  memory.views.set(selection, results)

  const key = JSON.stringify([view.name, view.values])
  const result = results.get(key) ?? compute(view, selection, model, memory)
  if (results.size < mostResults) results.set(key, result)
  return result
}

function compute({name, paths, values}: View, selection: Selection, whole: ProjectModel, memory: Memory): Computed {
  const {inherit = whole.inherit, count = whole.count, ...given} = withDates(values, whole.today)
  const files = selection.files.filter(({draft}) => !draft)
  const incomplete = paths.length === 0 ? whole.incomplete : files.some(({unreadable}) => unreadable)
  const model = {...whole, inherit, count, files, incomplete}
  const known = memory.tasks[inherit ? 1 : 0]

  function tasksOf(file: ProjectFile): Task[] {
    let tasks = known.get(file)
    if (!tasks) {
      tasks = toTasks(file, model)
      known.set(file, tasks)
    }
    return tasks
  }

  const project = {model, hidesDrafts: true, tasksOf}
  const list = name === 'list' ? toList(project, given) : undefined
  const status = name === 'status' ? toStatus(project, given) : undefined
  const overview = (list ?? status)?.overview ?? createOverview(name, project, given, {limit: wholeNumber})
  const unread = countUnread(overview)
  // A dashboard has places of its own for the first two.
  const cautions = [
    name !== 'dashboard' && unread > 0 && `${plural(unread, 'unread line')} may hide more tasks.`,
    name !== 'dashboard' && model.incomplete && 'Some files could not be read, so tasks may be missing.',
    selection.outside > 0 && `Not shown: ${plural(selection.outside, 'linked file')} from outside the project.`
  ]
  return {overview, list, status, cautions: cautions.filter((text) => text !== false)}
}
