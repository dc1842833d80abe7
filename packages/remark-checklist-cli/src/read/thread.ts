// The program of the second thread. It sends back only files that it has read in full; the main thread reads the others.

import {serialize} from 'node:v8'
import {workerData} from 'node:worker_threads'
import {settleSyntax} from 'checklist-format/internal/dialects'
import {type Entry, formatOfPath, readInput, readProjectFile, type Source} from 'checklist-project/internal'
import type {Order, Reply} from './threads.js'

const {sources, settings: plain, keep, claims, replies} = workerData as Order
const settings = {...plain, summary: {}, syntax: settleSyntax(plain)}
/** A larger file could fill the heap of a thread. */
const maximumLength = 1_000_000

for (let index = sources.length - 1; index >= 0; index--) {
  if (Atomics.compareExchange(claims, index, 0, 1) !== 0) continue
  const bytes = read(sources[index] as Source)
  if (bytes) replies.postMessage([index, bytes] satisfies Reply)
}

function read(source: Source): Uint8Array | undefined {
  if (!source.regular || (settings.from ?? formatOfPath(source.name)) !== 'markdown') return
  try {
    const notices: Entry['notices'] = []
    const input = readInput(source, settings, (notice) => notices.push(notice))
    if (input.text.length > maximumLength) return
    return serialize({file: readProjectFile(input, settings, keep), notices} satisfies Entry)
  } catch {
    return
  }
}
