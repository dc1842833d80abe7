import {serialize} from 'node:v8'
import {settleSyntax} from 'checklist-format/internal/dialects'
import {
  formatOfPath,
  type Input,
  type Notice,
  readContent,
  readInput,
  type Settings,
  type Source
} from 'checklist-project/internal'
import type {Order, Reply} from './threads.js'

/** A larger file could fill the heap of a thread. */
const maximumLength = 1_000_000

/**
 * The loop of a second thread, which `startThread` has started. For each file it sends back the result of the work, with
 * the `notices` of reading it. With a cache, the work also gets the digest of the file. It sends nothing where that fails; the main thread then does the work, and reports the failure.
 */
export function workBackwards<Options>(
  {sources, settings: plain, options, claims, replies}: Order<Options>,
  prepare: (settings: Settings, options: Options) => (input: Input, digest: string | undefined) => object
): void {
  const settings = {...plain, summary: {}, syntax: settleSyntax(plain)}
  const work = prepare(settings, options)

  function attempt(source: Source): Uint8Array | undefined {
    if (!source.regular || (settings.from ?? formatOfPath(source.name)) !== 'markdown') return
    try {
      const notices: Notice[] = []
      const content = settings.cache ? readContent(source) : undefined
      const input = readInput(source, settings, (notice) => notices.push(notice), content?.bytes)
      return input.text.length > maximumLength ? undefined : serialize({...work(input, content?.digest), notices})
    } catch {
      return
    }
  }

  for (let index = sources.length - 1; index >= 0; index--) {
    if (Atomics.compareExchange(claims, index, 0, 1) !== 0) continue
    const bytes = attempt(sources[index] as Source)
    if (bytes) replies.postMessage([index, bytes] satisfies Reply)
  }
}
