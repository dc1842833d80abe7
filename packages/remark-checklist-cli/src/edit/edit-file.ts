import {accessSync, constants, realpathSync, statSync} from 'node:fs'
import {decode} from '../input/encoding.js'
import {type Input, readBytes} from '../input/read.js'
import {describeError} from '../output/failure.js'
import {type StagedFile, stageFile} from '../output/stage-file.js'
import {print, printRaw} from '../output/terminal.js'
import {lockFile} from './lock.js'

/**
 * Change a file under a lock, wholly or not at all, in its own encoding. Standard input is changed onto standard output.
 *
 * @param edit Gets the text as it is under the lock, which may be newer than `input.text`.
 */
export async function editFile(input: Input, edit: (text: string) => string): Promise<void> {
  if (!input.path) {
    const result = edit(input.text)
    return process.stdout.isTTY ? print(result) : printRaw(await input.encode(result))
  }

  const path = toEditablePath(input.path)
  const lock = await lockFile(path)

  try {
    // An editor does not know our lock, so the file is looked at once more before it is replaced.
    for (let attempt = 0; attempt < 5; attempt++) {
      const bytes = await readBytes(path)
      const {text, encode} = await decode(bytes, input.encoding)
      const result = edit(text)
      if (result === text) return

      const staged = stageEdit(path, await encode(result))
      try {
        lock.expectHeld()
        if (bytes.equals(await readBytes(path))) return staged.commit()
      } finally {
        staged.discard()
      }
    }
    throw new Error('Another program keeps changing the file')
  } finally {
    await lock.release()
  }
}

function toEditablePath(name: string): string {
  const path = realpathSync(name)
  if (!statSync(path).isFile()) throw new Error('Cannot edit what is not a regular file')
  // A rename would replace a read-only file without a word.
  accessSync(path, constants.W_OK)
  return path
}

function stageEdit(path: string, bytes: Uint8Array): StagedFile {
  try {
    return stageFile(path, bytes, {durable: true})
  } catch (error) {
    throw new Error(`Cannot write the file, so it is unchanged: ${describeError(error)}`)
  }
}
