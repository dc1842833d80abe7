import {statSync} from 'node:fs'
import {type Notice, toFailure} from '../base/errors.js'
import type {ProjectFile, Source} from '../base/model.js'
import type {Settings} from '../base/settings.js'
import {digestOf} from '../cache/file.js'
import {readInput, readOwnInput, readSource} from '../input/read.js'
import {type Keep, looksAtDisk, readProjectFile} from './file.js'

/** The result of reading one source. It has no file where that failed, or where the source is another tool's JSON. */
export interface Entry {
  file: ProjectFile | undefined
  notices: Notice[]
}

/** A `target` is only read because a dependency may lead there. */
export type Role = 'file' | 'target'

/** The bytes of a regular file, which the next read may overwrite. */
interface Content {
  bytes: Buffer
  digest: string
}

/** Gives nothing for a pipe or a file that cannot be read. `readEntry` then reads or reports it. */
export function readContent(source: Source): Content | undefined {
  try {
    if (!source.regular && !isFile(source)) return
    const bytes = readSource(source)
    return {bytes, digest: digestOf(bytes)}
  } catch {
    return
  }
}

/** `lasts` says whether the same bytes would always give the same entry. */
export function readEntry(
  role: Role,
  source: Source,
  settings: Settings,
  keep: Keep,
  bytes: Buffer | undefined
): {entry: Entry; lasts: boolean} {
  const notices: Notice[] = []
  try {
    if (role === 'target' && !isFile(source)) throw new Error('Not a regular file')
    const input =
      role === 'file'
        ? readOwnInput(source, settings, (notice) => notices.push(notice), bytes)
        : readInput(source, {encoding: settings.encoding, from: undefined}, undefined, bytes)
    const file = input && readProjectFile(input, settings, role === 'file' ? keep : {})
    return {entry: {file, notices}, lasts: !input || !looksAtDisk(input, keep)}
  } catch (error) {
    return {entry: {file: undefined, notices: [...notices, toFailure(source.name, error)]}, lasts: false}
  }
}

function isFile({path}: Source): boolean {
  return path !== undefined && statSync(path).isFile()
}
