import {lineEnd, lineStart} from 'checklist-format/internal'
import type {List, RootContent} from 'mdast'
import type {Model} from '../read/model.js'
import {planSummary} from '../summary/index.js'
import type {SummaryOptions} from '../summary/options.js'
import {createSerializer} from '../write/serialize.js'
import {applyChanges, contentEnd, continuation, type Document, lineEndingAt, rangeOf} from './document.js'

/** The summary alone. */
export function summaryMarkdown(model: Model, options: SummaryOptions): string {
  return createSerializer('')(planSummary(model, options).nodes)
}

/** The source with a fresh summary; `undefined` where it has no heading for one. */
export function editSummary({model, text, mark}: Document, options: SummaryOptions): string | undefined {
  const {nodes, place} = planSummary(model, options)
  const heading = place?.part.heading
  if (!place || !heading) return

  const {index, total, list, entries} = place.old
  const oldList = list && {...list, children: list.children.slice(0, entries)}
  const old = [total, oldList].filter((node) => node !== undefined)
  const following = list?.children[entries] ?? (place.part.parent.children as RootContent[])[index + old.length]
  const markerOf = (node: RootContent | undefined): string | undefined =>
    node && /^(?:checklist|list|listItem)$/.test(node.type)
      ? /^\s*\d*([-*+.)])/.exec(text.slice(rangeOf(node).start, rangeOf(node).start + 16))?.[1]
      : undefined

  // The old bullet stays, unless the author's list would then run on from ours.
  const pick = <Marker extends string>(markers: Marker[]): Marker | undefined =>
    [...markers.filter((marker) => marker === markerOf(list)), ...markers].find(
      (marker) => marker !== markerOf(following)
    )
  const serialize = createSerializer('', {bullet: pick(['*', '-', '+']), bulletOrdered: pick(['.', ')'])})
  const markdown = serialize(nodes)
  // Another formatter's spelling of the same summary is not stale.
  if (serialize(old) === markdown) return mark + text

  const start = lineEnd(text, contentEnd(text, heading))
  const last = oldList ? lastParagraph(oldList) : total
  const end = last ? lineEnd(text, contentEnd(text, last)) : start
  const ending = lineEndingAt(text, start)
  const opening = rangeOf(heading).start
  const prefix = continuation(text.slice(lineStart(text, opening), opening)).replace(/^ +$/, '')
  const lines = ['', ...markdown.split('\n')]

  if (following) {
    const line = lineStart(text, rangeOf(following).start)
    // An indented block would become part of our last item.
    if (nodes.length > 1 && /^(?: {2}|\t)/.test(text.slice(line + prefix.length, line + prefix.length + 2)))
      lines.push('', '<!---->')
    if (line <= end + ending.length) lines.push('')
  }

  const value = lines.map((line) => ending + (line ? prefix + line : prefix.trimEnd())).join('')
  return mark + applyChanges(text, [{start, end, value}])
}

function lastParagraph(list: List): RootContent | undefined {
  const node = list.children.at(-1)?.children.at(-1)
  return node?.type === 'list' ? lastParagraph(node) : node
}
