import {availableParallelism} from 'node:os'
import {deserialize} from 'node:v8'
import {Worker} from 'node:worker_threads'
import type {Source} from '../input/find.js'
import {tuneEngine} from '../parse/engine.js'
import type {Flags} from '../program/flags.js'
import type {Needs, ProjectFile} from './file.js'

export interface Order {
  sources: readonly Source[]
  options: Pick<Flags, 'from' | 'encoding' | 'gfmOnly' | 'boxless' | 'dialects' | 'boxes'>
  needs: Needs
  /** Whether to count the fields of dialects. */
  counting: boolean
  /** For each source, `1` once a thread has taken it. */
  claims: Int32Array
}

export interface Result {
  file: ProjectFile
  seen: Flags['seen']
}

export interface Reply {
  index: number
  /** A serialized `Result`, or nothing where the main thread must read the file. */
  result: Uint8Array | undefined
}

/**
 * Read files on a second core, from the last one back, until that meets the main thread, which starts at the first.
 * Returns a function to call for each source in turn: it gives what was read, or nothing where the caller must read it.
 */
export async function startThread(
  sources: readonly Source[],
  {from, encoding, gfmOnly, boxless, dialects, boxes, seen}: Flags,
  needs: Needs
): Promise<((index: number) => Promise<Result | undefined>) | undefined> {
  if (availableParallelism() < 2) return
  await tuneEngine('manyFiles')
  const claims = new Int32Array(new SharedArrayBuffer(sources.length * 4))
  const options = {from, encoding, gfmOnly, boxless, dialects, boxes}
  const workerData: Order = {sources, options, needs, claims, counting: seen !== undefined}
  const replies = new Map<number, Reply['result']>()
  let running = true
  let wake = (): void => {}

  try {
    new Worker(new URL('./thread.js', import.meta.url), {workerData})
      .on('message', ({index, result}: Reply) => {
        replies.set(index, result)
        wake()
      })
      .on('error', () => {})
      .on('exit', () => {
        running = false
        wake()
      })
  } catch {
    // Node's permission model may forbid threads.
    return
  }

  return async (index) => {
    if (Atomics.compareExchange(claims, index, 0, 1) === 0) return
    while (running && !replies.has(index)) await new Promise<void>((resolve) => (wake = resolve))
    const result = replies.get(index)
    replies.delete(index)
    try {
      return result && (deserialize(result) as Result)
    } catch {
      // A long chain of dependencies is too deep for the stack.
      return
    }
  }
}
