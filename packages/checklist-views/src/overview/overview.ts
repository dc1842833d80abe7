import {
  callback,
  checkOptions,
  collapse,
  isRecord,
  type OptionCheck,
  quote,
  spellOutControls,
  string
} from 'checklist-format/internal/base'
import type {Item} from 'checklist-format/internal/model'
import type {ProjectFile, ProjectModel} from 'checklist-format/internal/project'
import {type Filters, filterChecks, isUnder, type Row, selectTasks} from 'checklist-format/internal/rows'
import type {Position} from 'unist'
import {withoutWikiLinks} from './wiki-links.js'

/** The result of `loadProject` of `checklist-project`. */
export interface Project {
  readonly model: ProjectModel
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
export interface Overview extends Omit<ProjectModel, 'files'> {
  files: Array<{file: ProjectFile; tasks: Task[]}>
  tasks: Task[]
  filters: Filters
  /** The text of a task as a view shows it. */
  textOf(item: Item): string
}

/**
 * Check the arguments of a view, and choose its tasks.
 *
 * @param owner The function that errors name.
 * @param ownChecks The options that only this view has.
 */
export function createOverview(
  owner: string,
  project: Project,
  options: ViewOptions | null | undefined,
  ownChecks: Record<string, OptionCheck> = {}
): Overview {
  if (!isRecord(project?.model))
    throw new TypeError(`Unexpected first argument of \`${owner}\`, expected the result of \`loadProject\``)
  checkOptions(owner, options, {...filterChecks, title: string, onMessage: callback, ...ownChecks})
  const {model} = project
  const today = options?.today ?? model.today
  const filters = {...options, today}
  const sections = model.files.flatMap((file) => file.sections)
  const files = model.files.map((file) => ({
    file,
    tasks: selectTasks(
      file.sections,
      {file: file.name, today, inherit: model.inherit, fileOf: model.fileOf, references: file.references},
      filters,
      sections
    )
  }))
  const under = options?.under
  if (under && !sections.some(({headings, id}) => isUnder(headings, under, id)))
    options.onMessage?.({reason: `No heading ${quote(under)} has tasks under it`})
  return {
    ...model,
    files,
    tasks: files.flatMap(({tasks}) => tasks),
    filters,
    today,
    textOf: model.wikiLinks ? withoutWikiLinks : ({text}) => text
  }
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
