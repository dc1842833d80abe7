import {basename, dirname, join} from 'node:path'
import {setTimeout} from 'node:timers/promises'
import {lock} from 'proper-lockfile'
import {describeError} from '../base/errors.js'

interface Lock {
  /** @throws If another run has taken the lock over. */
  expectHeld(): void
  release(): Promise<void>
}

const patience = 60_000

/** Wait for other runs that edit these files. The paths have no links in them; the files need not exist. */
export async function lockFiles(paths: readonly string[]): Promise<Lock> {
  const held: Lock[] = []
  const release = async (): Promise<void> => void (await Promise.all(held.map((each) => each.release())))
  // Every run takes its locks in the same order, so two runs cannot wait for each other. Long names may share a lock.
  const names = new Set(paths.map((path) => join(dirname(path), `.${basename(path).slice(0, 50)}.checklist-lock`)))

  try {
    for (const name of [...names].sort()) held.push(await waitFor(name))
  } catch (error) {
    await release()
    throw error
  }
  return {
    expectHeld() {
      for (const each of held) each.expectHeld()
    },
    release
  }
}

async function waitFor(path: string): Promise<Lock> {
  const deadline = Date.now() + patience

  // The retries of `proper-lockfile` would also wait on errors that never go away, such as a folder that is read-only.
  for (let pause = 10; ; pause = Math.min(pause * 1.2, 100)) {
    try {
      return await tryLock(path)
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ELOCKED')
        throw new Error(`Cannot write in the file's folder: ${describeError(error)}`)
      if (Date.now() > deadline) throw error
    }
    await setTimeout(pause * (1 + Math.random()))
  }
}

async function tryLock(path: string): Promise<Lock> {
  let compromised: Error | undefined
  const release = await lock(path, {
    lockfilePath: path,
    realpath: false,
    // Parsing blocks the timer that keeps a lock fresh, so a lock must outlast the longest parse.
    stale: 30_000,
    onCompromised(error) {
      compromised = error
    }
  })

  return {
    expectHeld() {
      if (compromised) throw compromised
    },
    async release() {
      // A lock that cannot be removed expires by itself, and the write has already succeeded.
      if (!compromised) await release().catch(() => {})
    }
  }
}
