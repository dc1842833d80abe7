import {realpathSync} from 'node:fs'
import {dirname, join, relative, resolve} from 'node:path'
import {createResolver, type Resolver} from 'checklist-format/internal/model'
import type {Notify} from '../base/errors.js'
import type {ProjectFile, Source} from '../base/model.js'
import {isOutside, toRealPath} from '../base/paths.js'
import type {Settings} from '../base/settings.js'
import {findSources} from '../input/find.js'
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

/** A resolver that reads other files when they are needed, each once, and adds them to `files`. */
export function createDiskResolver(files: ProjectFile[], scope: Scope): Resolver<ProjectFile> {
  const {settings, sources, store = createStore({...settings, cache: undefined}, {}, false), notify = () => {}} = scope
  /** Each file, or why it cannot be read. */
  const byPath = new Map<string | undefined, ProjectFile | string>(files.map((file) => [file.realPath, file]))
  const asked = new Set(sources.map(({realPath}) => realPath))
  let realCwd: string | undefined

  function open(source: Source): ProjectFile | string {
    const known = byPath.get(source.realPath)
    if (known) return known
    const {file, notices} = store.readTarget(source)
    const result = file ?? `a file that can be read (${notices.at(-1)?.reason})`
    byPath.set(source.realPath, result)
    if (file) files.push(file)
    return result
  }

  return createResolver({
    shared: () =>
      (settings.files ? findSources(undefined, settings, notify) : sources)
        .map(open)
        .filter((file) => typeof file !== 'string'),
    locate(from, path) {
      const first = locatePath(from.realPath, path, settings)
      // A path in a translation can also start where that file really is.
      const second = settings.sources && !asked.has(first) ? locatePath(from.path, path, settings) : first
      const realPath = asked.has(second) ? second : first
      if (!asked.has(realPath) && isOutside(relative(settings.root, realPath))) return 'a file inside the project'
      realCwd ??= realpathSync(settings.cwd)
      return open({
        name: relative(realCwd, realPath),
        path: realPath,
        named: false,
        realPath,
        unpublished: Boolean(settings.sources)
      })
    }
  })
}

/** The real path that a path in a dependency means. As in a link, it may start at the root. */
export function locatePath(from: string | undefined, path: string, {root, cwd}: Settings): string {
  return toRealPath(path.startsWith('/') ? join(root, path) : resolve(from ? dirname(from) : toRealPath(cwd), path))
}
