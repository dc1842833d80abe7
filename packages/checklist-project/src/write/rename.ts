import {renameSync} from 'node:fs'

/** The pauses between attempts, in milliseconds. */
const pauses = [10, 20, 40, 80, 160, 320]

/** On Windows, a rename fails for as long as a virus scanner or an indexer has the file open, so it is tried again for a moment. */
export function renameWithRetries(from: string, to: string): void {
  for (const pause of pauses) {
    try {
      renameSync(from, to)
      return
    } catch (error) {
      const {code} = error as NodeJS.ErrnoException
      if (code !== 'EPERM' && code !== 'EBUSY') throw error
    }
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause)
  }
  renameSync(from, to)
}
