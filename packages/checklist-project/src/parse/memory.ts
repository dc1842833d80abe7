import onDemand from '../base/on-demand.cjs'
import type {Input} from '../input/read.js'

/** The bytes of heap that each list item or field needs. These were measured with the benchmark's plan on Node 20, and rounded up. */
const costs = {read: 1200, write: 1900, html: 5000}

/** Refuse a file that would fill the heap. Node would abort without naming the file, and the other files would not be read. */
export function refuseTooMany({text, format}: Input, work: keyof typeof costs): void {
  if (text.length < 1_000_000) return
  const pattern = format === 'json' ? /"text"\s*:/g : /^[ \t>]*(?:[-*+]|\d{1,9}[.)])[ \t]|\[[a-z]+:[^[\]\n]*\]/gm
  let count = 0
  while (pattern.test(text)) count++

  const need = count * costs[work]
  if (need <= onDemand.v8().getHeapStatistics().heap_size_limit) return
  const megabytes = 1024 * Math.ceil((need * 1.5) / 2 ** 30)
  throw new Error(
    `Unexpected ${count} list items and fields, too many for the memory that Node has: split the file, or set \`NODE_OPTIONS=--max-old-space-size=${megabytes}\``
  )
}
