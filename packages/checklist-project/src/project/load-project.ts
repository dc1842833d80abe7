import {isAbsolute, relative, resolve} from 'node:path'
import {isOverdue, itemsIn} from 'checklist-format/internal/model'
import {type Row, toRows} from 'checklist-format/internal/rows'
import type {VFileMessage} from 'vfile-message'
import {withSlashes} from '../base/paths.js'
import type {Settings} from '../base/settings.js'
import {checkProjectOptions, type Options, resolveSettings} from '../config/resolve.js'
import type {Keep} from './file.js'
import {toMessages} from './messages.js'
import {createPages, type OpenPage} from './page.js'
import {type Snapshot, takeSnapshot} from './snapshot.js'
import {createStore, type Store} from './store.js'

/** A task of a project. */
export interface Task extends Row {
  /** The path of its file from `cwd`. */
  file: string
}

/** The checklists of a folder, with the dependencies between its files resolved. */
export interface Project {
  /** A row for each task, as `checklist list --json` prints them. */
  readonly tasks: Task[]
  /** What `checklist list` would report. A file that cannot be read gives a fatal message. */
  readonly messages: VFileMessage[]
  /** The date on which the project was last read, or the `today` option. Pass it to `filterTasks`. */
  readonly today: string
  /**
   * Bring the project up to date with the disk. Only new and changed files are parsed.
   *
   * @returns Whether anything changed.
   * @throws If the config is no longer valid. The project then stays as it was.
   */
  refresh(): boolean
  /** For the other checklist packages. This is not a public API, and may change in any release. */
  readonly model: Snapshot
  /** For the site plugins. This is not a public API either. */
  readonly openPage: OpenPage
}

const everything: Keep = {references: true, notes: 'plain', titleWarning: true, places: true, text: true}

/**
 * Find, read and link the checklists of a folder.
 *
 * @throws If an option or the config is not valid.
 */
export function loadProject(options?: Options | null | undefined): Project {
  checkProjectOptions('loadProject', options)
  const cwd = resolve(options?.cwd ?? '.')
  const paths = options?.paths?.map((path) => fromFolder(cwd, path))
  return openProject(paths, () => withRelativeFiles(resolveSettings({...options, cwd})))
}

/** @param readSettings Is called again at each refresh. */
export function openProject(paths: readonly string[] | undefined, readSettings: () => Settings): Project {
  // A site also reports what `checklist check` would.
  const openStore = (settings: Settings): Store =>
    createStore(settings, {...everything, lint: Boolean(settings.sources)}, true)

  const first = readSettings()
  let store = openStore(first)
  let model = takeSnapshot(paths, first, store)
  let tasks: Task[] | undefined
  let messages: VFileMessage[] | undefined
  let pages: OpenPage | undefined
  store.sweep()

  function refresh(): boolean {
    const settings = readSettings()
    const previous = model
    const reconfigured = JSON.stringify(settings) !== JSON.stringify(previous.settings)
    if (reconfigured) store = openStore(settings)
    previous.unlink()
    model = takeSnapshot(paths, settings, store)
    const changed = store.sweep() || reconfigured || !isSameState(previous, model)
    if (changed) tasks = messages = pages = undefined
    return changed
  }

  return {
    get tasks() {
      tasks ??= toTasks(model)
      return tasks
    },
    get messages() {
      messages ??= toMessages(model)
      return messages
    },
    get today() {
      return model.today.slice(0, 10)
    },
    get model() {
      return model
    },
    openPage(source) {
      pages ??= createPages(model)
      return pages(source)
    },
    refresh
  }
}

function toTasks({files, today, inherit, fileOf}: Snapshot): Task[] {
  return files.flatMap(
    ({name, sections, references}) => toRows(sections, {file: name, today, inherit, references, fileOf}) as Task[]
  )
}

/** Whether two snapshots of the same files give the same rows and messages. Time alone can make a task overdue. */
function isSameState(before: Snapshot, after: Snapshot): boolean {
  return (
    before.today.slice(0, 10) === after.today.slice(0, 10) &&
    JSON.stringify(before.notices) === JSON.stringify(after.notices) &&
    after.files.every((file) =>
      itemsIn(file).every((item) => isOverdue(item, before.today) === isOverdue(item, after.today))
    )
  )
}

function withRelativeFiles(settings: Settings): Settings {
  return {...settings, files: settings.files?.map((pattern) => fromFolder(settings.cwd, pattern))}
}

/** Rows name their file from `cwd`, also where it was given as an absolute path. */
function fromFolder(cwd: string, pattern: string): string {
  return isAbsolute(pattern) ? withSlashes(relative(cwd, pattern)) || '.' : pattern
}
