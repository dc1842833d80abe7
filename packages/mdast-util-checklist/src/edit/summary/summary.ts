import type {TextProblem} from 'checklist-format'
import type {Paragraph} from 'mdast'
import type {Model} from '../../read/model.js'
import {buildSummary, toItems, toList} from '../../summary/build.js'
import {slice, toLine} from '../../summary/inline.js'
import {measureSummary} from '../../summary/measure.js'
import type {SummaryOptions} from '../../summary/options.js'
import {planSummary} from '../../summary/plan.js'
import {align} from '../../text/align.js'
import {flatten} from '../../text/flatten.js'
import type {Container} from '../../tree/blocks.js'
import {applyChanges, type Document, rangeOf} from '../source/document.js'
import {firstMarkers} from '../source/layout.js'
import {editChildren} from './blocks.js'
import {meaningOf, serialize} from './markdown.js'

/** The summary alone, as Markdown. Given the `source`, each entry uses the same emphasis marks as its heading. */
export function summaryMarkdown(model: Model, options: SummaryOptions, source?: string): string {
  const {total, roots} = buildSummary(measureSummary(model, options), options, source)
  return serialize([total, ...toList(toItems(roots, options), options)])
}

/**
 * Returns the source with its summary updated, or `undefined` if it has no summary heading.
 * Lines that cannot be updated are reported in `problems`.
 */
export function editSummary(
  {model, text, mark}: Document,
  options: SummaryOptions,
  problems: TextProblem[] = []
): string | undefined {
  const measurement = measureSummary(model, options)
  if (!measurement.target) return

  const fresh = buildSummary(measurement, options, text)
  const {steps, spans} = planSummary(model, measurement.target, fresh, options, problems)
  const words = spans
    .filter(({paragraph, from, to, content}) => meaningOf(slice(paragraph.children, from, to)) !== meaningOf(content))
    .map(({paragraph, from, to, content}) => ({
      start: offsetIn(text, paragraph, from),
      end: offsetIn(text, paragraph, to),
      value: serialize([{type: 'paragraph', children: content}])
    }))
  // Where two changes start at one place, the insertion comes first, and of two insertions the inner one.
  const depthOf = (node: Container): number => (node.position?.start.offset ?? 0) * 2 + Number(node.type === 'listItem')
  const markers = firstMarkers(model.tree, text)
  const blocks = [...steps]
    .sort(([left], [right]) => depthOf(right) - depthOf(left))
    .flatMap(([parent, changes]) => editChildren(text, parent, changes, markers))
  return (
    mark +
    applyChanges(
      text,
      [...words, ...blocks].sort((left, right) => left.end - right.end)
    )
  )
}

/** Turn an offset in `toLine(paragraph)` into one in the source, which also has escapes, references and indentation. */
function offsetIn(text: string, paragraph: Paragraph, offset: number): number {
  let at = rangeOf(paragraph).start
  let left = offset

  for (const node of paragraph.children) {
    if (left <= 0) break
    const value = toLine([node])
    if (node.position && value.length <= left && node.type !== 'text') at = rangeOf(node).end
    else {
      const start = node.position?.start.offset ?? at
      const part = value.slice(0, left)
      const offsets = align(flatten([{type: 'text', value: part}], text), text, {start, end: rangeOf(paragraph).end})
      at = offsets?.at(-1) ?? start + part.length
    }
    left -= value.length
  }
  return at
}
