import {basename, dirname, join} from 'node:path'
import {setTimeout} from 'node:timers/promises'
import {lock} from 'proper-lockfile'
import {describeError} from '../output/failure.js'

interface Lock {
  /** @throws If another run has taken the lock over. */
  expectHeld(): void
  release(): Promise<void>
}

const patience = 60_000

// Node ignores this signal, so a write past `ulimit -f` fails with a cause. Alone, the listener of `proper-lockfile` would die of it.
process.on('SIGXFSZ', () => {})

/** Wait for other runs that edit this file. The path has no links in it; the file need not exist. */
export async function lockFile(path: string): Promise<Lock> {
  const deadline = Date.now() + patience

  // The retries of `proper-lockfile` would also wait for what never passes, such as a folder that is read-only.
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
    lockfilePath: join(dirname(path), `.${basename(path).slice(0, 50)}.checklist-lock`),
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
      // A lock that stays lapses by itself, and must not make a write that is done look failed.
      if (!compromised) await release().catch(() => {})
    }
  }
}
