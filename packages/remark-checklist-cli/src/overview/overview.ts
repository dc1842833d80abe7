import {collapse} from 'checklist-format/internal/base'
import type {Item, Section} from 'checklist-format/internal/model'
import {type Filters, type Row, selectTasks} from 'checklist-format/internal/rows'
import {spellOut} from '../output/terminal.js'
import {type Flags, todayOf} from '../program/flags.js'
import type {ProjectFile} from '../project/file.js'

export interface Task {
  item: Item
  row: Row
}

/** The tasks of a run that pass its filters. */
export interface Overview {
  files: Array<{file: ProjectFile; tasks: Task[]}>
  tasks: Task[]
  /** Also of a task outside the run that one inside comes after. */
  fileOf(item: Item): ProjectFile
  filters: Filters
  /** A date, or an instant that starts with one. */
  today: string
}

export function createOverview(
  all: readonly ProjectFile[],
  owners: ReadonlyMap<Section, ProjectFile>,
  flags: Flags,
  filters: Filters
): Overview {
  const today = filters.today ?? todayOf(flags)
  const files = all.map((file) => ({
    file,
    tasks: selectTasks(file.sections, {file: file.name, today, inherit: flags.inherit}, filters)
  }))
  return {
    files,
    tasks: files.flatMap(({tasks}) => tasks),
    fileOf: ({section}) => owners.get(section) as ProjectFile,
    filters,
    today
  }
}

/** Users' text on one line, with nothing that a terminal would obey. */
export function oneLine(text: string): string {
  return spellOut(collapse(text))
}

export function addTo<Key, Value>(groups: Map<Key, Value[]>, key: Key, value: Value): void {
  const group = groups.get(key)
  if (group) group.push(value)
  else groups.set(key, [value])
}
