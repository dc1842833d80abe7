import {statSync} from 'node:fs'
import {type Notice, toFailure} from '../base/errors.js'
import type {ProjectFile, Source} from '../base/model.js'
import type {Settings} from '../base/settings.js'
import {type Input, readInput, readOwnInput} from '../input/read.js'
import {type Keep, readProjectFile} from './file.js'

/** The result of reading one source. It has no file where that failed, or where the source is another tool's JSON. */
export interface Entry {
  file: ProjectFile | undefined
  notices: Notice[]
}

/** Reads sources, and remembers each result until its file changes. */
export interface Store {
  /** Read a file of the project. The same object is returned for as long as the file is unchanged. */
  read(source: Source): Entry
  /** Read a file that is only needed because a dependency may lead there. */
  readTarget(source: Source): Entry
  /** Forget the files that were not read since the last call. Returns whether any file was parsed or forgotten since then. */
  sweep(): boolean
}

interface Cached {
  entry: Entry
  /** The size and times of the file, unless it was written so recently that a second write could leave them the same. */
  stamp: string | undefined
  /** The text to compare with, where there is no stamp. */
  text: string | undefined
}

/** @param remembers Whether files will be read again. If not, looking at their times is wasted. */
export function createStore(settings: Settings, keep: Keep, remembers: boolean): Store {
  let previous = new Map<string, Cached>()
  let current = new Map<string, Cached>()
  let changed = false

  function lookUp(key: string, source: Source, open: (notices: Notice[]) => Input | undefined, keep: Keep): Entry {
    const old = current.get(key) ?? previous.get(key)
    const stamp = remembers ? stampOf(source.path) : 'never checked'
    const cached = old && stamp !== undefined && old.stamp === stamp ? old : readAgain(old, stamp, source, open, keep)
    changed ||= cached.entry !== old?.entry
    current.set(key, cached)
    return cached.entry
  }

  function readAgain(
    old: Cached | undefined,
    stamp: string | undefined,
    source: Source,
    open: (notices: Notice[]) => Input | undefined,
    keep: Keep
  ): Cached {
    const notices: Notice[] = []
    let text: string | undefined
    let file: ProjectFile | undefined
    try {
      const input = open(notices)
      text = stamp === undefined ? input?.text : undefined
      if (input && input.text === old?.text) return {entry: old.entry, stamp, text}
      file = input && readProjectFile(input, settings, keep)
    } catch (error) {
      notices.push(toFailure(source.name, error))
    }
    const isSame = old && !file && !old.entry.file && JSON.stringify(notices) === JSON.stringify(old.entry.notices)
    return {entry: isSame ? old.entry : {file, notices}, stamp, text}
  }

  return {
    read: (source) =>
      lookUp(
        `file ${source.name}`,
        source,
        (notices) => readOwnInput(source, settings, (notice) => notices.push(notice)),
        keep
      ),
    readTarget: (source) => lookUp(`target ${source.name}`, source, () => readTargetInput(source, settings), {}),
    sweep() {
      const result = changed || [...previous.keys()].some((key) => !current.has(key))
      previous = current
      current = new Map()
      changed = false
      return result
    }
  }
}

function readTargetInput(source: Source, {encoding}: Settings): Input {
  if (!source.path || !statSync(source.path).isFile()) throw new Error('Not a regular file')
  return readInput(source, {encoding, from: undefined})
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
