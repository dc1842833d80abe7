import {statSync} from 'node:fs'
import type {Source} from '../base/model.js'
import type {Settings} from '../base/settings.js'
import {type Cache, openCache} from '../cache/cache.js'
import {type Entry, type Role, readContent, readEntry} from './entry.js'
import type {Keep} from './file.js'

/** Reads sources, and remembers each result until its file changes. */
export interface Store {
  /** Read a file of the project. The same object is returned for as long as the file is unchanged. */
  read(source: Source): Entry
  /** Read a file that is only needed because a dependency may lead there. */
  readTarget(source: Source): Entry
  /** Forget the files that were not read since the last call. Returns whether any file was parsed or forgotten since then. */
  sweep(): boolean
  /** Where the results are also kept on disk, if the user wants that. */
  cache: Cache<Entry> | undefined
}

interface Known {
  entry: Entry
  /** The size and times of the file, unless it was written so recently that a second write could leave them the same. */
  stamp: string | undefined
  /** The digest of the bytes, to compare with where there is no stamp. */
  digest: string | undefined
}

/** @param remembers Whether files will be read again. If not, looking at their times is wasted. */
export function createStore(settings: Settings, keep: Keep, remembers: boolean): Store {
  let previous = new Map<string, Known>()
  let current = new Map<string, Known>()
  let changed = false

  const cache = settings.cache && !keep.nodes ? openCache<Entry>(settings.cache, settings, keep) : undefined

  function lookUp(role: Role, source: Source): Entry {
    const key = `${role} ${source.name}`
    const old = current.get(key) ?? previous.get(key)
    const stamp = remembers ? stampOf(source.path) : 'never checked'
    const known = old && stamp !== undefined && old.stamp === stamp ? old : readAgain(role, source, old, stamp)
    changed ||= known.entry !== old?.entry
    current.set(key, known)
    return known.entry
  }

  function readAgain(role: Role, source: Source, old: Known | undefined, stamp: string | undefined): Known {
    const content = cache || stamp === undefined ? readContent(source) : undefined
    const digest = stamp === undefined ? content?.digest : undefined
    if (old && content && content.digest === old.digest) return {entry: old.entry, stamp, digest}

    let entry = content && cache?.get(role, source, content.digest)
    if (!entry) {
      const read = readEntry(role, source, settings, keep, content?.bytes)
      entry = read.entry
      if (content && read.lasts) cache?.set(role, source, content.digest, entry)
    }
    const isSame =
      old && !entry.file && !old.entry.file && JSON.stringify(entry.notices) === JSON.stringify(old.entry.notices)
    return {entry: isSame ? old.entry : entry, stamp, digest}
  }

  return {
    read: (source) => lookUp('file', source),
    readTarget: (source) => lookUp('target', source),
    cache,
    sweep() {
      const result = changed || [...previous.keys()].some((key) => !current.has(key))
      previous = current
      current = new Map()
      changed = false
      return result
    }
  }
}

function stampOf(path: string | undefined): string | undefined {
  try {
    const stats = path === undefined ? undefined : statSync(path)
    // A pipe can be read only once.
    if (!stats?.isFile()) return 'not a file'
    const {size, mtimeMs, ctimeMs, ino} = stats
    // File times move in steps: of some milliseconds on most systems, and of up to two seconds on some.
    const step = mtimeMs % 1000 === 0 && ctimeMs % 1000 === 0 ? 2000 : 20
    return Math.abs(Date.now() - ctimeMs) <= step ? undefined : `${size} ${mtimeMs} ${ctimeMs} ${ino}`
  } catch {
    return undefined
  }
}
