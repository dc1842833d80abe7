import {quote, type Range} from 'checklist-format/internal/base'
import {
  applyField,
  decodeValue,
  type Field,
  type FieldValues,
  matchField,
  readField,
  toFieldProblem,
  unwrap,
  withValue
} from 'checklist-format/internal/fields'
import type {Link, LinkReference, Paragraph, TableCell} from 'mdast'
import {escapeReferences} from '../read/field.js'
import {type Brackets, pairBrackets} from '../text/brackets.js'
import {boundary, type Flat, flatten, opaque} from '../text/flatten.js'
import type {Cut} from '../text/splice.js'
import {inlineText} from '../tree/plain-text.js'
import type {Context} from './context.js'
import {attachLink, createField, createFlaggedText} from './field-node.js'

/** What the fields of a text belong to, which decides the keys that are read. A note has none in brackets. */
type Owner = 'item' | 'checklist' | 'note'

interface FieldCut extends Cut {
  /** For an escaped field, of which only the opening bracket is cut: where it ends in the flat text. */
  escapedEnd?: number
}

export interface Scan {
  flat: Flat
  brackets: Brackets
  /** The fields, in the order of the text. */
  cuts: FieldCut[]
  /** What the fields set. */
  values: FieldValues
}

/** Find the fields of a paragraph whose content is `range` of the source. `values` holds those seen before. */
export function scanFields(
  paragraph: Paragraph | TableCell,
  range: Range | undefined,
  on: Owner,
  values: FieldValues,
  context: Context
): Scan {
  const flat = flatten(paragraph.children, context.source)
  const brackets = pairBrackets(flat, context.source, range)
  const scan: Scan = {flat, brackets, cuts: [], values}
  const {indexes} = brackets
  let autolink = 0
  let covered = 0

  for (let bracket = 0; bracket < indexes.length; bracket++) {
    const index = indexes[bracket] as number
    if (index < covered || flat.text[index] !== '[') continue

    // Brackets inside a URL are part of that URL, unless the URL itself starts inside a field.
    let url = flat.autolinks[autolink]
    while (url && (url.end <= index || url.start < covered)) url = flat.autolinks[++autolink]
    if (url && url.start <= index) continue

    const cut = agreesWithSource(scan, bracket, context)
      ? cutFromSource(scan, bracket, on, values, context)
      : cutFromText(scan, index, on, values, paragraph)
    if (!cut) continue
    scan.cuts.push(cut)
    covered = cut.end
  }

  // A formatter escapes every field. So beside one that it would have escaped too, the backslash is the author's.
  if (scan.cuts.some(({escapedEnd}) => escapedEnd) && scan.cuts.some(({escapedEnd}) => !escapedEnd) && on === 'item')
    for (const {escapedEnd, node} of scan.cuts) if (escapedEnd) delete node?.data?.checklist?.problems

  if (flat.links.length > 0 && on === 'item') {
    for (const {index, node} of flat.links) {
      const cut = cutAttachment(node, index, brackets.offsets ? context.source : '')
      if (cut) scan.cuts.push(cut)
    }
    scan.cuts.sort((left, right) => left.start - right.start)
  }

  return scan
}

/**
 * Whether the source has the same letters and digits as the text, up to the next bracket.
 * It does not where a plugin has filled in a value, or has brought the nodes of another file.
 */
function agreesWithSource({flat, brackets: {indexes, offsets}}: Scan, bracket: number, {source}: Context): boolean {
  if (!offsets) return false
  if (bracket + 1 === indexes.length) return true
  const text = flat.text.slice(indexes[bracket], indexes[bracket + 1])
  if (source.startsWith(text, offsets[bracket]) && offsets[bracket + 1] === (offsets[bracket] as number) + text.length)
    return true
  if (text.includes(opaque) || text.includes(boundary)) return true

  const written = source.slice(offsets[bracket], offsets[bracket + 1])
  const letters = (value: string): string => value.replace(/[^\p{L}\p{N}]+/gu, '')
  // After a backslash, and in a URL, a reference stays as it is written.
  return [decodeValue(written), written].some(
    (value) => letters(value) === letters(text) || letters(value) === letters(decodeValue(text))
  )
}

function cutFromSource(
  {flat, brackets}: Scan,
  bracket: number,
  on: Owner,
  values: FieldValues,
  {source, locator}: Context
): FieldCut | undefined {
  const offsets = brackets.offsets as number[]
  const offset = offsets[bracket] as number
  const escaped = source[offset] === '\\'
  const opening = escaped ? offset + 1 : offset
  const match = on !== 'note' && matchField(source, opening, on)
  if (!match) return

  // A value may hold brackets that are written as character references. The closing bracket must not be inside code.
  let last = bracket
  while ((offsets[last + 1] ?? match.end) < match.end) last++
  const start = brackets.indexes[bracket] as number
  const end = (brackets.indexes[last] as number) + 1
  const closing = offsets[last] as number
  if (last === bracket || (closing !== match.end - 1 && !(closing === match.end - 2 && source[closing] === '\\')))
    return
  if (flat.text.slice(start, end).includes(boundary)) return

  const written = unwrap(source.slice(opening, match.end))
  const place = locator.position(offset, match.end)
  if (!escaped)
    return toCut(
      {key: match.key, value: decodeValue(match.raw), raw: match.raw},
      written,
      values,
      {start, end},
      place,
      place
    )

  const raw = match.raw.replace(/\\([!-/:-@[-`{-~]|$)/g, '$1').trim()
  const value = decodeValue(raw)
  if (readField({key: match.key, value}).value === undefined) return
  const position = locator.position(offset, offset + 2)
  const reason = `Unexpected escaped field ${quote(`\\${written}`)}, expected no backslash, or code if it is meant as text`
  return {
    start,
    end: start + 1,
    escapedEnd: end,
    position,
    node: createFlaggedText(
      '[',
      undefined,
      {ruleId: 'escaped-field', reason, place, expected: [withValue(written, raw)], sure: true},
      position
    )
  }
}

function cutFromText(
  {flat}: Scan,
  start: number,
  on: Owner,
  values: FieldValues,
  paragraph: Paragraph | TableCell
): FieldCut | undefined {
  const match = on !== 'note' && matchField(flat.text, start, on)
  if (!match || match.raw.includes(opaque) || match.raw.includes(boundary)) return
  // The text is decoded already, and is about to be read as source.
  const written = escapeReferences(unwrap(flat.text.slice(start, match.end)))
  return toCut(
    {key: match.key, value: match.raw},
    written,
    values,
    {start, end: match.end},
    undefined,
    paragraph.position
  )
}

function toCut(
  field: Field,
  source: string,
  values: FieldValues,
  {start, end}: Range,
  position: Cut['position'],
  place: Cut['position']
): FieldCut {
  const fault = applyField(values, field)
  const node = fault
    ? createFlaggedText(
        decodeValue(source),
        source,
        toFieldProblem(fault, source, place, position && ((value) => withValue(source, value))),
        position
      )
    : createField(field, source, position)
  return {start, end, node, position}
}

function cutAttachment(link: Link | LinkReference, index: number, source: string): FieldCut | undefined {
  const label = inlineText(link.children)
  const prefix = /^attach\s*:\s*/i.exec(label)
  const {position} = link
  const offset = source ? position?.start.offset : undefined
  if (!prefix || (offset !== undefined && source[offset] === '<')) return

  // The source has the name as written, where the label may have become emphasis or a directive.
  const match = offset === undefined ? undefined : matchField(source, offset)
  if (!match && label.startsWith('::', label.indexOf(':'))) return
  const raw = match?.key === 'attach' && !match.raw.endsWith('\\') ? match.raw : undefined
  const value =
    raw?.replace(/\\([!-/:-@[-`{-~])|&#?\w+;/g, (whole, character) => character ?? decodeValue(whole)) ??
    label.slice(prefix[0].length)
  const field: Field = {key: 'attach', value, link: link.type === 'link' ? link : {url: link.identifier}}
  const fault = applyField({}, field)
  const written = match && raw === value ? unwrap(source.slice(offset, match.end)) : undefined

  const node = fault
    ? {
        ...link,
        data: {
          ...link.data,
          checklist: {problems: [toFieldProblem(fault, `[${label}]`, position)]}
        }
      }
    : attachLink(createField(field, written, position), link)
  return {start: index, end: index + 1, node, position}
}
