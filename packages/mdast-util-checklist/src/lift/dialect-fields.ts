import type {Range} from 'checklist-format/internal/base'
import {applyField, decodeValue, describeFault, type FieldValues, unwrap} from 'checklist-format/internal/fields'
import {masks, type Token} from 'checklist-format/internal/syntax'
import type {PhrasingContent} from 'mdast'
import type {Position} from 'unist'
import type {ChecklistField} from '../tree/nodes.js'
import {align, indexAt} from './align.js'
import type {Context} from './context.js'
import {createFlaggedText} from './field-node.js'
import type {Scan} from './fields.js'
import type {Flat} from './flatten.js'
import type {Cut} from './splice.js'
/**
 * Add the fields of dialects to the cuts of a paragraph, which are in order. They are found in the source, where escapes
 * show and no plugin has made punctuation smart, or else in the text.
 */
export function addDialectFields({flat, values}: Scan, cuts: Cut[], range: Range | undefined, context: Context): Cut[] {
  const {scanners} = context.syntax
  if (scanners.length === 0) return cuts
  const aligned = range && align(flat, context.source, range)
  const offsets = aligned ?? Array.from({length: flat.text.length + 1}, (_, index) => index)
  const base = offsets[0] as number
  const source = aligned ? context.source.slice(base, offsets.at(-1)) : flat.text
  const text = mask(source, flat, cuts, offsets)
  const tokens = scanners.flatMap((scan) => scan(text, source)).sort((left, right) => left.start - right.start)
  const added: Cut[] = []
  let done = 0

  for (const token of tokens) {
    if (token.start < done || /[\uFFF9\uFFFA]/.test(text.slice(token.start, token.end))) continue
    const [start, end] = [indexAt(offsets, base + token.start), indexAt(offsets, base + token.end)]
    const position = aligned && context.locator.position(base + token.start, base + token.end)
    const node = toNode(
      token,
      unwrap(source.slice(token.start, token.end)),
      flat.text.slice(start, end),
      values,
      position
    )
    if (!node) continue
    added.push({start, end, node, position})
    done = token.end
  }

  return added.length === 0 ? cuts : [...cuts, ...added].sort((left, right) => left.start - right.start)
}

function mask(source: string, flat: Flat, cuts: readonly Cut[], offsets: readonly number[]): string {
  const ranges = [
    ...cuts.map(({start, end, node}) => ({
      start,
      end,
      filler: node ? (node.type === 'break' ? '\n' : masks.field) : ' '
    })),
    ...flat.autolinks.map((url) => ({...url, filler: masks.literal})),
    ...[...flat.text.matchAll(/[\uFFF9\uFFFC]/g)].map(({index, 0: filler}) => ({start: index, end: index + 1, filler}))
  ].sort((left, right) => left.start - right.start)
  let result = ''

  for (const {start, end, filler} of ranges) {
    const [from, to] = [start, end].map((index) => (offsets[index] as number) - (offsets[0] as number)) as [
      number,
      number
    ]
    result += source.slice(result.length, from)
    result += filler.repeat(Math.max(to - result.length, 0))
  }
  return result + source.slice(result.length)
}

function toNode(
  found: Token,
  source: string,
  text: string,
  values: FieldValues,
  position: Position | undefined
): PhrasingContent | undefined {
  const {form, key, value, inner, start, end} = found
  const token = {form: form.name, key, value, around: [inner.start - start, end - inner.end] as [number, number]}
  const fault = applyField(values, {key, value})

  if (!fault) {
    const node: ChecklistField = {
      type: 'checklistField',
      key,
      value,
      data: {checklist: {source, token}},
      ...(position && {position})
    }
    if (form.shown)
      Object.assign(node, {
        children: [{type: 'text', value: text, ...(position && {position})}],
        data: {checklist: {source, token, shown: true}}
      })
    return node
  }
  // A number at the start is only text where the task has an `[id:]`.
  if (form.shown) return
  const node = createFlaggedText(
    decodeValue(source),
    source,
    {ruleId: fault.ruleId, reason: describeFault(fault, source), place: position},
    position
  )
  Object.assign(node.data?.checklist ?? {}, {token})
  return node
}
