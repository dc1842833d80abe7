import {existsSync, realpathSync} from 'node:fs'
import {dirname, join, relative, resolve} from 'node:path'
import {quote} from 'checklist-format/internal/base'
import {decodePath, explicitIds, type Item, sharedIds, splitPath} from 'checklist-format/internal/model'
import type {Notify} from '../base/errors.js'
import {isOutside} from '../base/paths.js'
import type {Settings} from '../base/settings.js'
import {findSources, type Source} from '../input/find.js'
import type {ProjectFile} from './file.js'
import {createStore, type Store} from './store.js'

/** Where to look for the tasks that dependencies name. */
export interface Scope {
  settings: Settings
  /** The files that the user asked for. An id with no path is looked up in these, unless the config has `files`. */
  sources: readonly Source[]
  /** Where to keep the other files that are read. Default: they are not kept. */
  store?: Store | undefined
  /** Gets each entry of the config's `files` that cannot be found. */
  notify?: Notify | undefined
}

interface Targets {
  /** The given files, followed by those that have been read since. */
  files: ProjectFile[]
  /** The task in another file that a dependency names, or else the words for what was expected in its place. */
  find(from: ProjectFile, written: string): Item | string
}

export function createTargets(given: readonly ProjectFile[], scope: Scope): Targets {
  const {settings, sources, store = createStore(settings, {}, false), notify = () => {}} = scope
  const files = [...given]
  /** Each file, or why it cannot be read. */
  const byPath = new Map<string | undefined, ProjectFile | string>(files.map((file) => [file.realPath, file]))
  const asked = new Set(sources.map(({realPath}) => realPath))
  const idsByFile = new Map<ProjectFile, Map<string, Item>>()
  let filesById: Map<string, ProjectFile[]> | undefined
  let realCwd: string | undefined

  function idsOf(file: ProjectFile): Map<string, Item> {
    const ids = idsByFile.get(file) ?? explicitIds(file.sections)
    idsByFile.set(file, ids)
    return ids
  }

  function open(source: Source): ProjectFile | string {
    const known = byPath.get(source.realPath)
    if (known) return known
    const {file, notices} = store.readTarget(source)
    const result = file ?? String(notices.at(-1)?.reason)
    byPath.set(source.realPath, result)
    if (file) files.push(file)
    return result
  }

  function findByPath(from: ProjectFile, path: string, id: string): Item | string {
    realCwd ??= realpathSync(settings.cwd)
    const realPath = locate(path, from.realPath ? dirname(from.realPath) : realCwd, settings.root)
    if (!asked.has(realPath) && isOutside(relative(settings.root, realPath))) return 'a file inside the project'
    const file = open({name: relative(realCwd, realPath), path: realPath, named: false, realPath})
    if (typeof file === 'string') return `a file that can be read (${file})`
    return idsOf(file).get(id) ?? `an \`[id:]\` in ${quote(file.name)}`
  }

  function indexIds(): Map<string, ProjectFile[]> {
    const index = new Map<string, ProjectFile[]>()
    for (const source of settings.files ? findSources(undefined, settings, notify) : sources) {
      const file = open(source)
      if (typeof file === 'string') continue
      for (const id of sharedIds(file.sections).keys()) index.get(id)?.push(file) ?? index.set(id, [file])
    }
    return index
  }

  function findById(from: ProjectFile, id: string): Item | string {
    filesById ??= indexIds()
    // An id that only another version of this file has is gone.
    const owners = (filesById.get(id) ?? []).filter(({realPath}) => realPath !== from.realPath)
    if (owners.length === 1) return idsOf(owners[0] as ProjectFile).get(id) as Item
    if (owners.length === 0)
      return `the id of a task in this file${sources.length > 1 || settings.files ? ', or an `[id:]` in another' : ''}`
    const names = owners.slice(0, 3).map(({name}) => quote(name))
    return `a path before it, as ${owners.length} files have that id: ${names.join(', ')}${owners.length > 3 ? ', …' : ''}`
  }

  return {
    files,
    find(from, written) {
      const parts = splitPath(written)
      return parts ? findByPath(from, parts.path, parts.id) : findById(from, written)
    }
  }
}

/** The real path that a path in `after` means. As in a link, it may be percent-encoded, or start at the root. */
function locate(written: string, folder: string, root: string): string {
  const paths = [written, decodePath(written)].map((path) =>
    path.startsWith('/') ? join(root, path) : resolve(folder, path)
  )
  const path = paths.find((path) => existsSync(path))
  return path ? realpathSync(path) : String(paths[0])
}
