import type {PageModel, ProjectFile, ProjectModel} from 'checklist-project/internal'
import {type View, withDates} from 'mdast-util-checklist/internal/views'
import {type List, toList} from '../list/list.js'
import {countUnread, createOverview, type Overview, type Task, toTasks, wholeNumber} from '../overview/overview.js'
import {plural} from '../overview/wording.js'
import {type Status, toStatus} from '../status/status.js'

type Selection = Exclude<ReturnType<PageModel['select']>, string>

/** What a view shows, before it becomes HTML or Markdown. */
export interface Computed {
  overview: Overview
  list?: List
  status?: Status
  /** Sentences about what could make the view incomplete. */
  cautions: string[]
}

/** The published files of a selection, with all that does not depend on the flags of a view. */
interface Scope {
  files: ProjectFile[]
  unread: number
  /** The tasks without and with inherited fields. */
  tasks: [Task[]?, Task[]?]
  /** By the words of the view, as the pages of a site often have the same one. */
  results: Map<string, Computed>
}

// Both last only until the project changes, as it then has a new model and new selections.
const scopes = new WeakMap<Selection, Scope>()
const tasksByFile = new WeakMap<ProjectModel, [Map<ProjectFile, Task[]>, Map<ProjectFile, Task[]>]>()
/** A result can refer to every task, so only a few are kept for each scope. */
const mostResults = 20

/** Choose, sort and count the tasks of a view. Returns a reason if its paths cannot be used. */
export function computeView(view: View, {model, select}: Pick<PageModel, 'model' | 'select'>): Computed | string {
  const selection = select(view.paths)
  if (typeof selection === 'string') return selection
  const scope = scopes.get(selection) ?? toScope(selection)
  scopes.set(selection, scope)

  const key = JSON.stringify([view.name, view.values])
  const result = scope.results.get(key) ?? compute(view, scope, selection.outside, model)
  if (scope.results.size < mostResults) scope.results.set(key, result)
  return result
}

function toScope(selection: Selection): Scope {
  const files = selection.files.filter(({draft}) => !draft)
  return {files, unread: countUnread(files), tasks: [], results: new Map()}
}

function compute({name, paths, values}: View, scope: Scope, outside: number, whole: ProjectModel): Computed {
  const {inherit = whole.inherit, count = whole.count, ...given} = withDates(values, whole.today)
  const {files, unread} = scope
  const incomplete = paths.length === 0 ? whole.incomplete : files.some(({unreadable}) => unreadable)
  const model = {...whole, inherit, count, files, incomplete}
  const project = {model, hidesDrafts: true, allTasks: tasksIn(scope, whole, inherit)}
  const list = name === 'list' ? toList(project, given) : undefined
  const status = name === 'status' ? toStatus(project, given) : undefined
  const overview = (list ?? status)?.overview ?? createOverview(name, project, given, {limit: wholeNumber})
  // A dashboard has places of its own for the first two.
  const cautions = [
    name !== 'dashboard' && unread > 0 && `${plural(unread, 'unread line')} may hide more tasks.`,
    name !== 'dashboard' && incomplete && 'Some files could not be read, so tasks may be missing.',
    outside > 0 && `Not shown: ${plural(outside, 'linked file')} from outside the project.`
  ]
  return {overview, list, status, cautions: cautions.filter((text) => text !== false)}
}

function tasksIn(scope: Scope, model: ProjectModel, inherit: boolean): Task[] {
  const index = inherit ? 1 : 0
  const known = tasksByFile.get(model) ?? [new Map(), new Map()]
  tasksByFile.set(model, known)
  scope.tasks[index] ??= scope.files.flatMap((file) => {
    const tasks = known[index].get(file) ?? toTasks(file, {...model, inherit})
    known[index].set(file, tasks)
    return tasks
  })
  return scope.tasks[index]
}
