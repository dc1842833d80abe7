import type {PageModel, ProjectFile, ProjectModel} from 'checklist-project/internal'
import {type View, withDates} from 'mdast-util-checklist/internal/views'
import {type List, toList} from '../list/list.js'
import {countUnread, createOverview, type Overview, type Task, toTasks, wholeNumber} from '../overview/overview.js'
import type {Words} from '../overview/words.js'
import {type Status, type StatusOptions, toStatus} from '../status/status.js'

type Selection = Exclude<ReturnType<PageModel['select']>, string>

/** What a view shows, before it becomes HTML or Markdown. */
export interface Computed {
  overview: Overview
  list?: List
  status?: Status
  /** Sentences about what could make the view incomplete. */
  cautionsIn(words: Words): string[]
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
  // As the other paths of a view, these start at its page.
  const excluded = view.values.exclude && select(view.values.exclude)
  if (typeof excluded === 'string') return excluded
  const scope = (!excluded && scopes.get(selection)) || toScope(selection, new Set(excluded?.files))
  if (!excluded) scopes.set(selection, scope)

  const key = JSON.stringify([view.name, view.values])
  const result = scope.results.get(key) ?? compute(view, scope, selection.outside, model)
  if (scope.results.size < mostResults) scope.results.set(key, result)
  return result
}

function toScope(selection: Selection, excluded: ReadonlySet<ProjectFile>): Scope {
  const files = selection.files.filter((file) => !file.draft && !excluded.has(file))
  return {files, unread: countUnread(files), tasks: [], results: new Map()}
}

function compute({name, paths, values}: View, scope: Scope, outside: number, whole: ProjectModel): Computed {
  const {inherit = whole.inherit, count = whole.count, exclude, ...given} = withDates(values, whole.today)
  const {files, unread} = scope
  const incomplete = paths.length === 0 ? whole.incomplete : files.some(({unreadable}) => unreadable)
  const model = {...whole, inherit, count, files, incomplete}
  const project = {model, hidesDrafts: true, allTasks: tasksIn(scope, whole, inherit)}
  const list = name === 'list' ? toList(project, given) : undefined
  const status = name === 'status' ? toStatus(project, given as StatusOptions) : undefined
  const overview = (list ?? status)?.overview ?? createOverview(name, project, given, {limit: wholeNumber})
  // A dashboard has places of its own for the first two.
  const cautionsIn = (words: Words): string[] =>
    [
      name !== 'dashboard' && unread > 0 && words.say('mayHide', {lines: words.count('unreadLines', unread)}),
      name !== 'dashboard' && incomplete && words.say('incomplete'),
      outside > 0 && words.count('outside', outside)
    ].flatMap((text) => (text ? `${text}.` : []))
  return {overview, list, status, cautionsIn}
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
