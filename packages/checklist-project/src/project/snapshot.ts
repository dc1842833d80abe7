import type {Section} from 'checklist-format/internal/model'
import type {Notice} from '../base/errors.js'
import type {ProjectFile, ProjectModel, Source} from '../base/model.js'
import type {Settings} from '../base/settings.js'
import {findSources} from '../input/find.js'
import type {Entry} from './entry.js'
import type {Keep} from './file.js'
import {type Links, linkFiles} from './link.js'
import {createStore, type Store} from './store.js'

/** The project as it was on disk at one moment. */
export interface Snapshot extends ProjectModel {
  settings: Settings
  /** The paths that were given. With none, the project is the `files` of the config, or else the working folder. */
  paths: readonly string[] | undefined
  sources: readonly Source[]
  /** The file of each section, also of the files that were read to follow a dependency. */
  owners: ReadonlyMap<Section, ProjectFile>
  /** What could not be found or read, and notes on how files were read, in the order of the files. */
  notices: Notice[]
  linkOne: Links['linkOne']
  /** Undo the linking, so that the files can be part of the next snapshot. */
  unlink(): void
}

/** Lets a caller read the sources in its own way, such as on several threads. Returns an entry for each source. */
type ReadAll = (sources: readonly Source[], store: Store) => Entry[]

/** Read a project once, and keep of each file only what the caller needs. */
export function readSnapshot(
  paths: readonly string[] | undefined,
  settings: Settings,
  keep: Keep,
  readAll?: ReadAll
): Snapshot {
  return takeSnapshot(paths, settings, createStore(settings, keep, false), readAll)
}

export function takeSnapshot(
  paths: readonly string[] | undefined,
  settings: Settings,
  store: Store,
  readAll: ReadAll = (sources) => sources.map(store.read)
): Snapshot {
  const notices: Notice[] = []
  const notify = (notice: Notice): void => void notices.push(notice)
  const sources = findSources(paths, settings, notify)
  const entries = readAll(sources, store)
  const files = entries.flatMap(({file}) => file ?? [])
  for (const entry of entries) notices.push(...entry.notices)
  // With no paths, what is missing from the config's `files` has been reported above.
  const {owners, linkOne, toModel, undo} = linkFiles(files, {settings, sources, store, notify: paths && notify})
  store.cache?.save()

  const incomplete = notices.some(({fatal}) => fatal)
  return {...toModel(files, incomplete), settings, paths, sources, owners, linkOne, notices, unlink: undo}
}
