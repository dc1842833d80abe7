import {serialize} from 'node:v8'
import {parentPort, workerData} from 'node:worker_threads'
import {settleSyntax} from 'checklist-format/internal/dialects'
import {formatOfPath, type Source} from '../input/find.js'
import {readText} from '../input/read.js'
import {readProjectFile} from './file.js'
import type {Order, Reply, Result} from './threads.js'

// What a worker thread runs. It prints nothing: a file with a note or a failure goes back to the main thread unread.

const {sources, options, needs, claims, counting} = workerData as Order
const syntax = settleSyntax(options)
/** A larger file could fill the heap of a thread. */
const maximumLength = 1_000_000

for (let index = sources.length - 1; index >= 0; index--) {
  if (Atomics.compareExchange(claims, index, 0, 1) !== 0) continue
  const result = await read(sources[index] as Source).catch(() => undefined)
  parentPort?.postMessage({index, result} satisfies Reply)
}

async function read(source: Source): Promise<Uint8Array | undefined> {
  const format = options.from ?? formatOfPath(source.name)
  if (!source.regular || format !== 'markdown') return
  const {text, encode, note} = await readText(source, options.encoding)
  if (note || text.length > maximumLength) return
  const seen = counting ? new Map() : undefined
  const input = {...source, text, encode, encoding: options.encoding, format}
  return serialize({
    file: await readProjectFile(input, {...options, syntax, seen, config: undefined}, needs),
    seen
  } satisfies Result)
}
