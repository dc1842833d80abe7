import {accessSync, constants, realpathSync, statSync} from 'node:fs'
import {basename, dirname, join} from 'node:path'
import {lock} from 'proper-lockfile'
import writeFileAtomic from 'write-file-atomic'
import {decode} from '../input/encoding.js'
import {type Input, readBytes} from '../input/read.js'
import {print} from './terminal.js'

/**
 * Change a file under a lock, atomically, in its own encoding. Standard input is changed onto standard output.
 *
 * @param edit Gets the text as it is under the lock, which may be newer than `input.text`.
 */
export async function editFile(input: Input, edit: (text: string) => string): Promise<void> {
  if (!input.path) return print(edit(input.text))
  const path = realpathSync(input.path)
  if (!statSync(path).isFile()) throw new Error('Cannot edit what is not a regular file')
  // A rename would replace a read-only file without a word.
  accessSync(path, constants.W_OK)

  let compromised: Error | undefined
  const release = await lock(path, {
    lockfilePath: join(dirname(path), `.${basename(path).slice(0, 50)}.checklist-lock`),
    realpath: false,
    // Parsing blocks the timer that keeps a lock fresh, so a lock must outlast the longest parse.
    stale: 30_000,
    retries: {retries: 600, factor: 1.2, minTimeout: 10, maxTimeout: 100, randomize: true},
    onCompromised(error) {
      compromised = error
    }
  })

  try {
    // An editor does not know our lock, so the file is looked at once more before it is replaced.
    for (let attempt = 0; attempt < 5; attempt++) {
      const bytes = await readBytes(path)
      const {text, encode} = await decode(bytes)
      const result = edit(text)
      if (result === text) return
      if (compromised) throw compromised
      if (bytes.equals(await readBytes(path))) return writeFileAtomic.sync(path, encode(result))
    }
    throw new Error('Another program keeps changing the file')
  } finally {
    if (!compromised) await release()
  }
}
