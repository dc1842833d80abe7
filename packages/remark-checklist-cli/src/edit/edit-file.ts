import {accessSync, constants, existsSync, mkdirSync, readFileSync, realpathSync, statSync} from 'node:fs'
import {basename, dirname, join, resolve} from 'node:path'
import {decode, describeError, formatOfPath, type Input, namedSource} from 'checklist-project/internal'
import type {Run} from '../output/run.js'
import {print, printRaw} from '../output/terminal.js'
import {type StagedFile, stageFile} from '../write/stage-file.js'
import {encode} from './encode.js'
import {lockFiles} from './lock.js'

/** A file to edit. One that does not exist yet has `missing` set, and no text. */
export type Target = Input & {missing?: boolean}

/** As `editFiles`, for one file. */
export function editFile(input: Target, run: Run, edit: (text: string) => string | Promise<string>): Promise<void> {
  return editFiles([input], run, async ([text = '']) => [await edit(text)])
}

/**
 * Change files while they are locked, each wholly or not at all, and in its own encoding. All new contents are on disk
 * before the files are replaced, in the given order. The result for standard input goes to standard output.
 *
 * @param edit Gets the texts as they are under the locks, which may be newer than those of the inputs.
 */
export async function editFiles(
  inputs: readonly Target[],
  {settings}: Run,
  edit: (texts: string[]) => Promise<string[]>
): Promise<void> {
  const [first] = inputs
  if (first && !first.path) {
    const [result = ''] = await edit([first.text])
    return process.stdout.isTTY ? print(result) : printRaw(await encode(first, result))
  }

  const files = inputs.map((input, index) => ({...input, path: naming(input, index, () => toEditablePath(input))}))
  const lock = await lockFiles(files.map(({path}) => path))
  const readAll = (): Buffer[] =>
    files.map(({path, missing}) => (missing && !existsSync(path) ? Buffer.alloc(0) : readFileSync(path)))

  try {
    // An editor does not know our locks, so the files are compared once more just before they are replaced.
    for (let attempt = 0; attempt < 5; attempt++) {
      const before = readAll()
      const decoded = before.map((bytes) => decode(bytes, settings.encoding))
      const staged = new Map<Target, StagedFile>()
      try {
        await stageAll(files, decoded, await edit(decoded.map(({text}) => text)), staged)
        lock.expectHeld()
        if (readAll().every((bytes, index) => bytes.equals(before[index] as Buffer)))
          return commitAll(staged, files.length > 1)
      } finally {
        for (const each of staged.values()) each.discard()
      }
    }
    throw new Error('Another program keeps changing the file')
  } finally {
    await lock.release()
  }
}

/** Write each changed text beside its file. The caller discards what is in `staged`, also after an error. */
async function stageAll(
  files: ReadonlyArray<Target & {path: string}>,
  decoded: ReadonlyArray<ReturnType<typeof decode>>,
  results: readonly string[],
  staged: Map<Target, StagedFile>
): Promise<void> {
  for (const [index, file] of files.entries()) {
    const current = decoded[index] as ReturnType<typeof decode>
    if (results[index] === current.text) continue
    const bytes = await encode(current, results[index] as string)
    staged.set(
      file,
      naming(file, index, () => stageEdit(file.path, bytes, files.length > 1))
    )
  }
}

/** Put the name of a file before its errors. The caller does that for the first file. */
function naming<Result>({name}: Target, index: number, step: () => Result): Result {
  try {
    return step()
  } catch (error) {
    throw index === 0 ? error : new Error(`${name}: ${describeError(error)}`)
  }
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
    return futureRealPath(name)
  }
  const path = realpathSync(name)
  if (!statSync(path).isFile()) throw new Error('Cannot edit what is not a regular file')
  // Without this check, the rename would replace a read-only file.
  accessSync(path, constants.W_OK)
  return path
}

function stageEdit(path: string, bytes: Uint8Array, several: boolean): StagedFile {
  try {
    return stageFile(path, bytes, {durable: true})
  } catch (error) {
    throw new Error(
      `Cannot write the file, so ${several ? 'no file was changed' : 'it is unchanged'}: ${describeError(error)}`
    )
  }
}

/** A file to create. */
export function missingInput(path: string, {settings}: Run): Target {
  return {
    ...namedSource(path, settings.cwd),
    realPath: futureRealPath(resolve(settings.cwd, path)),
    missing: true,
    text: '',
    format: settings.from ?? formatOfPath(path) ?? 'markdown',
    stored: {encoding: 'utf-8', mark: ''}
  }
}

function futureRealPath(path: string): string {
  return existsSync(path) ? realpathSync(path) : join(futureRealPath(dirname(path)), basename(path))
}
