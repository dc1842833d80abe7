import type {MessagePort} from 'node:worker_threads'
import type {Settings, Source} from 'checklist-project/internal'

/** What the second thread is given. */
export interface Order<Options> {
  sources: readonly Source[]
  /** The syntax has functions, which cannot be sent to a thread. */
  settings: Omit<Settings, 'syntax' | 'summary'>
  options: Options
  /** For each source, `1` once a thread has taken it. */
  claims: Int32Array
  replies: MessagePort
}

/** The index of a source, and its serialized result. */
export type Reply = [index: number, result: Uint8Array]

/**
 * Run a program that calls `workBackwards` on a second core. It reads the files from the last one backwards, until it meets the main thread, which starts at the first.
 * Returns a function to call for each source in turn. It gives what was read, also serialized, or nothing where the caller must read the source.
 */
export function startThread<Result>(
  program: URL,
  sources: readonly Source[],
  {syntax, summary, ...settings}: Settings,
  options: unknown
): ((index: number) => {result: Result; bytes: Uint8Array} | undefined) | undefined {
  // Small runs start no thread, and need not load these modules.
  if (process.getBuiltinModule('node:os').availableParallelism() < 2) return
  const {MessageChannel, receiveMessageOnPort, Worker} = process.getBuiltinModule('node:worker_threads')
  const claims = new Int32Array(new SharedArrayBuffer(sources.length * 4))
  const {port1: inbox, port2: replies} = new MessageChannel()
  const workerData: Order<unknown> = {sources, settings, options, claims, replies}
  const received = new Map<number, Uint8Array>()

  try {
    new Worker(program, {workerData, transferList: [replies]}).on('error', () => {})
  } catch {
    // Node's permission model may forbid threads.
    return
  }

  // The main thread never waits. It reads a file itself if the other has failed on it, or is still busy with it.
  return (index) => {
    if (Atomics.compareExchange(claims, index, 0, 1) === 0) return
    for (let reply = receiveMessageOnPort(inbox); reply; reply = receiveMessageOnPort(inbox))
      received.set(...(reply.message as Reply))
    const bytes = received.get(index)
    received.delete(index)
    return bytes && toResult<Result>(bytes)
  }
}

function toResult<Result>(bytes: Uint8Array): {result: Result; bytes: Uint8Array} | undefined {
  try {
    return {result: process.getBuiltinModule('node:v8').deserialize(bytes) as Result, bytes}
  } catch {
    // A long chain of dependencies is too deep for the stack.
    return
  }
}
