import {
  checkOptions,
  collapse,
  isRecord,
  type OptionCheck,
  quote,
  spellOutControls
} from 'checklist-format/internal/base'
import type {Item} from 'checklist-format/internal/model'
import {itemsIn} from 'checklist-format/internal/model'
import {createFilter, type Filters, filterChecks, isUnder, type Row, toRow} from 'checklist-format/internal/rows'
import type {ProjectFile, ProjectModel} from 'checklist-project/internal'
import type {Position} from 'unist'
import {withoutWikiLinks} from './wiki-links.js'

/** The result of `loadProject` of `checklist-project`. */
export interface Project {
  readonly model: ProjectModel
}

/** The part of a project that a page shows. */
export interface PublishedProject extends Project {
  /** Whether to hide the words of a task in a draft, which a task of `model.files` may wait for. */
  readonly hidesDrafts?: boolean
  /** All tasks of `model.files`, from a caller that keeps them from view to view. */
  readonly allTasks?: readonly Task[]
}

/** Gets what a view leaves out or cannot show. A message about one task has a `file`. */
export type OnMessage = (message: {reason: string; file?: string; place?: Position | undefined}) => void

/** The options of all views: the filters of `filterTasks`, and these. */
export interface ViewOptions extends Filters {
  /** The title of the view. Default: `'Dashboard'` for a dashboard, and none for the others. */
  readonly title?: string | null | undefined
  /** Called for what the view leaves out or cannot show. Default: none. */
  readonly onMessage?: OnMessage | null | undefined
}

export interface Task {
  item: Item
  row: Row
}

/** The tasks of a project that pass the filters. */
export interface Overview extends ProjectModel {
  tasks: Task[]
  filters: Filters
  /** The text of a task as a view shows it. */
  textOf(item: Item): string
  /** Whether a task is in a draft, so that nothing may be shown but whether it is open. */
  isHidden(item: Item): boolean
}

export const wholeNumber: OptionCheck = {
  test: (value) => Number.isSafeInteger(value) && Number(value) >= 0,
  expected: 'a whole number'
}

/**
 * Check the arguments of a view, and choose its tasks.
 *
 * @param owner The function that errors name.
 * @param ownChecks The options that only this view has.
 */
export function createOverview(
  owner: string,
  project: PublishedProject,
  options: ViewOptions | null | undefined,
  ownChecks: Record<string, OptionCheck> = {}
): Overview {
  if (!isRecord(project?.model))
    throw new TypeError(`Unexpected first argument of \`${owner}\`, expected the result of \`loadProject\``)
  checkOptions(owner, options, {...filterChecks, title: 'string', onMessage: 'function', ...ownChecks})
  const {hidesDrafts} = project
  const model = withoutExcluded(project.model, options ?? {})
  const today = options?.today ?? model.today
  const filters = {...options, today}
  const passes = createFilter(filters, () => model.files.flatMap(itemsIn).flatMap(({values}) => values.assignee ?? []))
  const choose = (all: readonly Task[]): Task[] => all.filter(({row}) => passes(row))
  const tasks = project.allTasks
    ? choose(project.allTasks)
    : model.files.flatMap((file) => choose(toTasks(file, {...model, today})))

  const under = options?.under
  if (under && !model.files.some(({sections}) => sections.some((section) => isUnder(section, under))))
    options.onMessage?.({reason: `No heading ${quote(under)} has tasks under it`})

  const isHidden = (item: Item): boolean => hidesDrafts === true && model.fileOf(item).draft === true
  const textOf = (item: Item): string =>
    isHidden(item) ? 'An unpublished task' : model.wikiLinks ? withoutWikiLinks(item) : item.text
  return {...model, tasks, filters, today, textOf, isHidden}
}

/** The tasks of a file that is left out still block others. */
function withoutExcluded(model: ProjectModel, {exclude, onMessage}: ViewOptions): ProjectModel {
  let {files} = model
  for (const pattern of exclude ?? []) {
    const isMeant = model.matcherOf(pattern)
    if (!model.files.some(isMeant))
      onMessage?.({reason: `No file is left out by ${quote(pattern)}, because it matches none`})
    files = files.filter((file) => !isMeant(file))
  }
  return files === model.files ? model : {...model, files}
}

export function toTasks(file: ProjectFile, {today, inherit, fileOf}: ProjectModel): Task[] {
  const options = {file: file.name, today, inherit, fileOf, references: file.references}
  return itemsIn(file)
    .filter((item) => !item.group)
    .map((item) => ({item, row: toRow(item, options)}))
}

export interface FileTasks {
  file: ProjectFile
  tasks: Task[]
}

/** The files that have a task that passes the filters, or a line that only looks like a task. */
export function filesWithTasks({files, tasks, fileOf}: Overview): FileTasks[] {
  const groups = new Map<ProjectFile, Task[]>()
  for (const task of tasks) addTo(groups, fileOf(task.item), task)
  return files
    .filter((file) => groups.has(file) || file.unread.length > 0)
    .map((file) => ({file, tasks: groups.get(file) ?? []}))
}

/** How many lines of the files look like a task but are not read as one. */
export function countUnread(files: readonly ProjectFile[]): number {
  return files.reduce((sum, file) => sum + file.unread.length, 0)
}

/** A user's text on one line, with no character that a terminal would obey. */
export function oneLine(text: string): string {
  return spellOutControls(collapse(text))
}

export function addTo<Key, Value>(groups: Map<Key, Value[]>, key: Key, value: Value): void {
  const group = groups.get(key)
  if (group) group.push(value)
  else groups.set(key, [value])
}
