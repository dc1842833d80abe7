import {accessSync, constants, existsSync, mkdirSync, readFileSync, realpathSync, statSync} from 'node:fs'
import {dirname, resolve} from 'node:path'
import {describeError, naming} from '../base/errors.js'
import {formatOfPath} from '../base/formats.js'
import {toRealPath} from '../base/paths.js'
import type {Settings} from '../base/settings.js'
import {decode} from '../input/encoding.js'
import {namedSource} from '../input/find.js'
import type {Input} from '../input/read.js'
import {encode} from './encode.js'
import {lockFiles} from './lock.js'
import {type StagedFile, stageFile} from './stage-file.js'

/** A file to edit. One that does not exist yet has `missing` set, and no text. */
export type Target = Input & {missing?: boolean}

/** The content of a file before and after an edit. */
export interface Rewrite {
  /** A name of the WHATWG Encoding Standard, such as `'utf-8'`. */
  encoding: string
  /** The text has no byte-order mark. */
  before: {text: string; bytes: Uint8Array}
  after: {text: string; bytes: Uint8Array}
}

interface Options extends Pick<Settings, 'encoding'> {
  dryRun?: boolean | null | undefined
  /** Whether a file may have an access control list. Default: each may, so each is asked. */
  mayHaveAcl?: (path: string) => boolean
}

/**
 * Change files while they are locked, each wholly or not at all, and in its own encoding. All new contents are on disk
 * before the files are replaced, in the given order. For standard input, nothing is written.
 *
 * @param edit Gets the texts as they are under the locks, which may be newer than those of the inputs.
 */
export async function editFiles(
  inputs: readonly Target[],
  options: Options,
  edit: (texts: string[]) => Promise<string[]>
): Promise<Rewrite[]> {
  if (options.dryRun || inputs.every(({path}) => !path))
    return toRewrites(inputs, await edit(inputs.map(({text}) => text)))

  const paths = inputs.map((input) => input.path && naming(input.name, () => toEditablePath(input)))
  const lock = await lockFiles(paths.filter((path) => path !== undefined))
  const readAll = (): Array<Buffer | undefined> =>
    paths.map((path, index) =>
      !path || (inputs[index]?.missing && !existsSync(path)) ? undefined : readFileSync(path)
    )

  try {
    // An editor does not know our locks, so the files are compared once more just before they are replaced.
    for (let attempt = 0; attempt < 5; attempt++) {
      const before = readAll()
      const current = before.map((bytes, index) =>
        bytes ? decode(bytes, options.encoding) : (inputs[index] as Target)
      )
      const rewrites = await toRewrites(current, await edit(current.map(({text}) => text)))
      const staged = new Map<Target, StagedFile>()
      try {
        for (const [index, {before, after}] of rewrites.entries()) {
          const [input, path] = [inputs[index] as Target, paths[index]]
          if (path && after.text !== before.text)
            staged.set(
              input,
              naming(input.name, () => stageEdit(path, after.bytes, inputs.length > 1, options))
            )
        }
        lock.expectHeld()
        if (readAll().some((bytes, index) => !isSame(bytes, before[index]))) continue
        commitAll(staged, inputs.length > 1)
        return rewrites
      } finally {
        for (const each of staged.values()) each.discard()
      }
    }
    throw new Error('Another program keeps changing the file')
  } finally {
    await lock.release()
  }
}

function toRewrites(
  files: ReadonlyArray<Pick<Input, 'text' | 'stored'>>,
  results: readonly string[]
): Promise<Rewrite[]> {
  return Promise.all(
    files.map(async (file, index) => {
      const toContent = async (text: string): Promise<Rewrite['after']> => ({text, bytes: await encode(file, text)})
      return {
        encoding: file.stored.encoding,
        before: await toContent(file.text),
        after: await toContent(String(results[index]))
      }
    })
  )
}

function isSame(left: Buffer | undefined, right: Buffer | undefined): boolean {
  return left && right ? left.equals(right) : left === right
}

function commitAll(staged: ReadonlyMap<Target, StagedFile>, several: boolean): void {
  const written: string[] = []
  for (const [{name}, file] of staged) {
    try {
      file.commit()
    } catch (error) {
      if (!several) throw error
      const rest = [...staged.keys()].slice(written.length).map((each) => each.name)
      throw new Error(
        `Cannot replace ${name}: ${describeError(error)}. Written: ${written.join(', ') || 'none'}. Unchanged: ${rest.join(', ')}`
      )
    }
    written.push(name)
  }
}

function toEditablePath({path: name = '', missing}: Target): string {
  if (missing && !existsSync(name)) {
    mkdirSync(dirname(name), {recursive: true})
    return toRealPath(name)
  }
  const path = realpathSync(name)
  if (!statSync(path).isFile()) throw new Error('Cannot edit what is not a regular file')
  // Without this check, the rename would replace a read-only file.
  accessSync(path, constants.W_OK)
  return path
}

function stageEdit(path: string, bytes: Uint8Array, several: boolean, {mayHaveAcl}: Options): StagedFile {
  try {
    return stageFile(path, bytes, {durable: true, acl: mayHaveAcl?.(path) ?? true})
  } catch (error) {
    throw new Error(
      `Cannot write the file, so ${several ? 'no file was changed' : 'it is unchanged'}: ${describeError(error)}`
    )
  }
}

/** A file to create. */
export function missingInput(path: string, settings: Settings): Target {
  return {
    ...namedSource(path, settings.cwd),
    realPath: toRealPath(resolve(settings.cwd, path)),
    missing: true,
    text: '',
    format: settings.from ?? formatOfPath(path) ?? 'markdown',
    stored: decode(Buffer.alloc(0), settings.encoding).stored
  }
}
