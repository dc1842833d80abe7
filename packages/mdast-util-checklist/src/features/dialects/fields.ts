import type {Range} from 'checklist-format/internal/base'
import {applyField, decodeValue, type FieldValues, toFieldProblem, unwrap} from 'checklist-format/internal/fields'
import {masks, type Syntax, type Token} from 'checklist-format/internal/syntax'
import type {PhrasingContent} from 'mdast'
import type {Position} from 'unist'
import type {Context} from '../../lift/context.js'
import {createFlaggedText} from '../../lift/field-node.js'
import type {Scan} from '../../lift/fields.js'
import {align, indexAt} from '../../text/align.js'
import type {Flat} from '../../text/flatten.js'
import type {Cut} from '../../text/splice.js'
import type {ChecklistField} from '../../tree/nodes.js'

/**
 * Add the fields of dialects to the cuts of a paragraph, which are in order. They are found in the source, where escapes
 * show and no plugin has made punctuation smart, or else in the text.
 */
export function addDialectFields(
  {flat, values}: Pick<Scan, 'flat' | 'values'>,
  cuts: Cut[],
  range: Range | undefined,
  context: Context
): Cut[] {
  const {syntax, locator} = context
  if (syntax.scanners.length === 0) return cuts
  const plain = (): number[] => Array.from({length: flat.text.length + 1}, (_, index) => index)
  const aligned = range && align(flat, context.source, range)
  const offsets = aligned ?? plain()
  const base = offsets[0] as number
  const source = aligned ? context.source.slice(base, offsets.at(-1)) : flat.text
  const masked = mask(source, flat, cuts, offsets)
  const toCut = ({start, end}: Range): Cut => ({
    start: indexAt(offsets, base + start),
    end: indexAt(offsets, base + end),
    node: undefined,
    position: aligned && locator.position(base + start, base + end)
  })
  const added: Cut[] = []

  for (const token of findTokens(masked, source, syntax, values)) {
    const cut = toCut(token)
    cut.node = toNode(
      token,
      unwrap(source.slice(token.start, token.end)),
      flat.text.slice(cut.start, cut.end),
      values,
      cut.position
    )
    if (cut.node) added.push(keepNode(cut, flat))
  }

  // Some text must be written back as it was: a serializer would escape `[[page]]`, and would unescape `\#word` to a tag.
  const literals = syntax.literal
    ? [...masked.matchAll(syntax.literal)].map(({index, 0: whole}) => ({start: index, end: index + whole.length}))
    : []
  const escaped =
    aligned && /[\\&]/.test(source) ? findTokens(mask(flat.text, flat, cuts, plain()), flat.text, syntax) : []
  const kept = [
    ...literals,
    ...escaped.map(({start, end}) => ({start: Number(offsets[start]) - base, end: Number(offsets[end]) - base}))
  ]
  const all = inTurn([...cuts, ...added])
  const taken = new Uint8Array(kept.length > 0 ? flat.text.length : 0)
  for (const {start, end} of all) taken.fill(1, start, end)

  for (const part of kept) {
    const cut = toCut(part)
    const value = flat.text.slice(cut.start, cut.end)
    if (taken.subarray(cut.start, cut.end).includes(1) || /[\uFFF9\uFFFC]/.test(value)) continue
    if (flat.hostNodes.some(({start, end}) => start < cut.end && end > cut.start)) continue
    taken.fill(1, cut.start, cut.end)
    const checklist = {source: unwrap(source.slice(part.start, part.end)), text: value}
    all.push({...cut, node: {type: 'text', value, data: {checklist}, ...(cut.position && {position: cut.position})}})
  }
  return inTurn(all)
}

/** Find the fields of dialects, in order. One that overlaps another field or the edge of a component is left out. */
export function findTokens(
  masked: string,
  source: string,
  {scanners, literal}: Pick<Syntax, 'scanners' | 'literal'>,
  known?: FieldValues
): Token[] {
  const text = literal ? masked.replace(literal, (whole) => masks.literal.repeat(whole.length)) : masked
  let done = 0
  // Of two that start at one place, the one that words announce wins, as in `owner: @ana`.
  const all = scanners
    .flatMap((scan) => scan(text, source, known))
    .sort((left, right) => Number(!left.form.embedded) - Number(!right.form.embedded))
  return inTurn(all).filter(({start, end}) => {
    if (start < done || /[\uFFF9\uFFFA]/.test(text.slice(start, end))) return false
    done = end
    return true
  })
}

/** A field that stays in the text is still rendered as the link that it is, or as the node that a host has made of it. */
function keepNode(cut: Cut, {hostNodes, links}: Flat): Cut {
  const own =
    hostNodes.find(({start, end}) => start === cut.start && end === cut.end) ??
    links.find(({index}) => index === cut.start && index + 1 === cut.end)
  if (own && cut.node?.type === 'checklistField' && cut.node.children) cut.node.children = [own.node]
  return cut
}

function inTurn<Each extends Range>(ranges: Each[]): Each[] {
  return ranges.sort((left, right) => left.start - right.start)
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
  const fault = found.isPlaceholder ? undefined : applyField(values, {key, value})

  if (!fault && !found.isPlaceholder) {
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
  // If the task has an `[id:]`, a number at its start is plain text and no mistake.
  if (form.leading) return
  const node = createFlaggedText(
    decodeValue(source),
    source,
    fault && toFieldProblem(fault, source, position, position && ((other) => source.replace(value, other))),
    position
  )
  Object.assign(node.data?.checklist ?? {}, {token})
  return node
}
