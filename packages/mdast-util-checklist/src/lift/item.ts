import type {TextProblem} from 'checklist-format'
import {quote, type Range, skipSpace} from 'checklist-format/internal/base'
import {type Box, ownSyntax, readHead, toBoxProblem} from 'checklist-format/internal/syntax'
import type {ListItem, Paragraph, TableCell} from 'mdast'
import type {Position} from 'unist'
import {type Cut, splice} from '../text/splice.js'
import {setAside} from '../tree/aside.js'
import {isTask, leadParagraph} from '../tree/blocks.js'
import {wholeText} from '../tree/host-text.js'
import {inlineText} from '../tree/plain-text.js'
import type {Context} from './context.js'
import {createFlaggedText} from './field-node.js'
import {type Scan, scanFields} from './fields.js'
import {addSpelling, setState} from './state.js'

/** The first paragraph of an item, looked at but not yet changed. */
interface Lead {
  item: ListItem
  paragraph: Paragraph
  scan: Scan
  /** The content in the source. */
  range: Range | undefined
  /** The box that the parser took, in the source. */
  parsedBox: Range | undefined
  /** A box that is still in the text, in the flat text. */
  box: Box | undefined
  question: number | undefined
  /** Whether a box makes it a task. */
  task: boolean
}

/** A quick test that lets most items with no box skip the full scan. */
export function mayHaveBox(item: ListItem): boolean {
  if (isTask(item)) return true
  const first = leadParagraph(item)?.children[0]
  const text = first && (wholeText(first) ?? (first.type === 'text' ? first.value : undefined))
  return text !== undefined ? /^\s*[[?]/.test(text) : first?.type === 'link' || first?.type === 'linkReference'
}

export function readLead(item: ListItem, context: Context): Lead | undefined {
  const paragraph = leadParagraph(item)
  if (!paragraph) return
  let range = sourceRange(paragraph, context)
  const parsedBox = isTask(item) && range ? findParsedBox(item, paragraph, range, context.source) : undefined
  if (isTask(item) && context.syntax !== ownSyntax && returnRedefinedBox(item, paragraph, parsedBox, context))
    return readLead(item, context)
  const task = isTask(item)
  // Whether a paragraph starts at its box or after it depends on the parser and on what follows.
  if (range && parsedBox) range = {start: Math.max(range.start, parsedBox.end), end: range.end}

  const scan = scanFields(paragraph, range, 'item', {}, context)
  const lead: Lead = {item, paragraph, scan, range, parsedBox, box: undefined, question: undefined, task}
  if (task) return lead

  const fieldEnds = new Map(scan.cuts.filter((cut) => !cut.escapedEnd).map((cut) => [cut.start, cut.end]))
  const {box, question} = readHead(scan.flat.text, context.syntax, (index) => fieldEnds.get(index))
  if (question !== undefined && isEscaped(lead, question, context)) return lead
  lead.question = question
  if (!box) return lead
  if (isEscaped(lead, box.start, context)) {
    noteEscapedBox(lead, box, context)
    return lead
  }
  lead.box = box
  lead.task = !box.fault && box.state !== 'none' && (!context.syntax.gfmOnly || isGfmBox(lead))
  return lead
}

/** Put a box that the parser took back into the text, where the `boxes` option gives it another meaning. */
function returnRedefinedBox(
  item: ListItem,
  paragraph: Paragraph,
  range: Range | undefined,
  {source, locator, syntax}: Context
): boolean {
  const mark = item.checked ? (range ? source.charAt(range.start + 1) : 'x') : ' '
  if (syntax.marks.get(mark) === ownSyntax.marks.get(mark)) return false
  const position = range && locator.position(range.start, range.end + 1)
  item.checked = null
  paragraph.children.unshift({type: 'text', value: `[${mark}] `, ...(position && {position})})
  if (position && paragraph.position) paragraph.position = {start: position.start, end: paragraph.position.end}
  return true
}

export function sourceRange({position}: Paragraph | TableCell, {source}: Context): Range | undefined {
  const start = position?.start.offset
  const end = position?.end.offset
  return source && start !== undefined && end !== undefined && end <= source.length ? {start, end} : undefined
}

/** Make an item a task. Without a box, it is an open task. `underTitle` is whether it is under a `-- Title` line. */
export function liftTask(lead: Lead, underTitle: boolean, context: Context): void {
  const {item, paragraph, box, question, scan} = lead
  const cuts: Cut[] = []
  const optional = question !== undefined && (lead.task || (underTitle && scan.flat.text.trim() !== '?'))
  if (optional) {
    item.optional = true
    cuts.push(cutMarker(lead, {start: question, end: question + 1}, context))
  }

  let boxRange: Range | undefined
  if (!lead.task) boxRange = takeMissingBox(lead, cuts, context)
  else if (box) boxRange = takeBox(lead, box, optional, cuts, context)
  else boxRange = takeParsedBox(lead, cuts, context)

  if (boxRange) context.boxes?.set(item, boxRange)
  if (underTitle) addLineBreaks(lead, cuts)
  apply(lead, cuts, context)
  for (const feature of context.features) feature.finishTask?.(item, paragraph, context)
}

/** Set the state from a box that is still in the text, and cut that box out. Returns where it is in the source. */
function takeBox(lead: Lead, box: Box, optional: boolean, cuts: Cut[], context: Context): Range | undefined {
  const {item, scan} = lead
  const range = toSource(lead, box, context)
  const written = range ? context.source.slice(range.start, range.end) : scan.flat.text.slice(box.start, box.end)
  setState(item, box, written)
  cuts.push(cutMarker(lead, box, context, box.star))
  if (isGfmBox(lead)) return range

  const place = range ? context.locator.position(range.start, range.end) : item.position
  const problem = describeForeignBox(written, box, optional, place)
  addSpelling(item, {problems: [range ? problem : {...problem, expected: undefined}]})
  return range
}

/** Make an item with no box an open task. Returns the empty range in the source where a box could go. */
function takeMissingBox(lead: Lead, cuts: Cut[], context: Context): Range | undefined {
  const {item, box} = lead
  const start = cuts[0]?.position?.end.offset ?? lead.range?.start
  const reason = 'Unexpected task with no box, expected `[ ]`, which GitHub renders'
  const problems = [{ruleId: 'gfm-box', reason, place: item.position}]
  item.checked = false
  item.data = {...item.data, checklist: {problems, boxless: true, ...(box && {glued: true})}}
  if (box) cuts.push(cutStrayBox(lead, box, context).cut)
  return start === undefined ? lead.parsedBox : {start, end: start}
}

/** The parser drops one character after its box. Where that was half of a CRLF, cut the other half. */
function takeParsedBox({paragraph, parsedBox, range, scan}: Lead, cuts: Cut[], context: Context): Range | undefined {
  if (scan.flat.text.startsWith('\n') && paragraph.children[0]?.type === 'text') {
    const position = range && context.locator.position(range.start, skipSpace(context.source, range.start))
    cuts.push({start: 0, end: 1, node: undefined, position})
  }
  return parsedBox
}

export function liftGroup(lead: Lead, context: Context): void {
  apply(lead, lead.box ? [cutStrayBox(lead, lead.box, context).cut] : [], context)
}

/** Note a box that makes no task, such as `[x]text`, so that it is reported and is written back unescaped. The tree does not change. */
export function noteStrayBox(lead: Lead, box: Box, context: Context): void {
  const {paragraph, scan} = lead
  const {cut, problem} = cutStrayBox(lead, box, context)
  const children = splice(paragraph.children, merge(scan.cuts, [cut]), context.source)
  setAside(paragraph, {problems: problem ? [problem] : [], written: {text: inlineText(paragraph.children), children}})
}

/**
 * Report a box such as `\[/]`, which remark escapes when it runs without our plugin.
 * It never escapes a box that GFM knows, so the author meant `\[x]`.
 */
function noteEscapedBox(lead: Lead, box: Box, context: Context): void {
  const range = toSource(lead, box, context)
  if (
    !range ||
    box.fault ||
    box.state === 'none' ||
    !ownSyntax.marks.has(box.mark) ||
    context.syntax.gfmOnly ||
    isGfmBox({...lead, box})
  )
    return
  const reason = `Unexpected escaped box ${quote(context.source.slice(range.start, range.end))}, expected no backslash, or code if it is meant as text`
  setAside(lead.paragraph, {
    problems: [
      {
        ruleId: 'escaped-field',
        reason,
        place: context.locator.position(range.start, range.end),
        expected: [lead.scan.flat.text.slice(box.start, box.end)],
        sure: true
      }
    ]
  })
}

function apply({paragraph, scan, range}: Lead, cuts: Cut[], context: Context): void {
  let all = merge(scan.cuts, cuts)
  for (const feature of context.features) all = feature.addFields?.(scan, all, range, context) ?? all
  if (all.length > 0) paragraph.children = splice(paragraph.children, all, context.source)
}

function merge(fields: Cut[], others: Cut[]): Cut[] {
  return others.length === 0 ? fields : [...fields, ...others].sort((left, right) => left.start - right.start)
}

const parsedBoxExpression = /\[(?:[xX \t]|[\r\n][\s>]*)\]/y

function findParsedBox(item: ListItem, paragraph: Paragraph, range: Range, source: string): Range | undefined {
  const index = item.children.indexOf(paragraph)
  const from = index > 0 ? item.children[index - 1]?.position?.end.offset : item.position?.start.offset
  const start = from === undefined ? -1 : source.indexOf('[', from)
  if (start === -1 || start > range.start) return
  parsedBoxExpression.lastIndex = start
  return parsedBoxExpression.test(source) ? {start, end: parsedBoxExpression.lastIndex} : undefined
}

function isGfmBox({box, scan}: Lead): boolean {
  return box?.start === 0 && /^\[[ \txX]\][ \t\r\n]/.test(scan.flat.text)
}

/** Where a box or `?` of the flat text is in the source. */
function toSource({scan, range}: Lead, marker: Range, {source}: Context): Range | undefined {
  const {indexes, offsets} = scan.brackets
  if (!offsets || !range) return

  if (scan.flat.text[marker.start] === '[') {
    const bracket = indexes.indexOf(marker.start)
    const closing = offsets[bracket + 1] as number
    const end = source[closing] === '&' ? source.indexOf(';', closing) : source.indexOf(']', closing)
    return {start: offsets[bracket] as number, end: end + 1}
  }

  const start = skipSpace(
    source,
    scan.cuts.findLast((cut) => cut.end <= marker.start)?.position?.end.offset ?? range.start
  )
  return {start, end: start + 1}
}

function isEscaped(lead: Lead, index: number, context: Context): boolean {
  const range = toSource(lead, {start: index, end: index + 1}, context)
  return range !== undefined && '\\&'.includes(context.source.charAt(range.start))
}

/** Take a box or `?` out, with its star and the white space after it. */
function cutMarker(lead: Lead, marker: Range, context: Context, star = false): Cut {
  const {source, locator} = context
  const range = toSource(lead, marker, context)
  const position =
    range && locator.position(range.start, skipSpace(source, star ? source.indexOf('*', range.end) + 1 : range.end))
  return {
    start: marker.start,
    end: skipSpace(lead.scan.flat.text, marker.end + Number(star)),
    node: undefined,
    position
  }
}

function cutStrayBox(lead: Lead, box: Box, context: Context): {cut: Cut; problem: TextProblem | undefined} {
  const {text} = lead.scan.flat
  const range = toSource(lead, box, context)
  const position = range && context.locator.position(range.start, range.end)
  const problem =
    box.fault &&
    (position
      ? toBoxProblem(box, text, position)
      : {...toBoxProblem(box, text, lead.paragraph.position), expected: undefined})
  const written = text.slice(box.start, box.end)
  return {
    cut: {start: box.start, end: box.end, node: createFlaggedText(written, written, problem, position), position},
    problem
  }
}

/** Under a `-- Title` line, a line that ends in two backslashes has a hard break. The Markdown parser has made them one backslash. */
function addLineBreaks({scan}: Lead, cuts: Cut[]): void {
  const hardBreaks = new Set(scan.flat.breaks)
  for (const {index, 0: match} of scan.flat.text.matchAll(/\\(?:\r\n?|\n)/g)) {
    if (!hardBreaks.has(index + 1))
      cuts.push({start: index, end: index + match.length, node: {type: 'break'}, position: undefined})
  }
}

function describeForeignBox(written: string, found: Box, optional: boolean, place: Position | undefined): TextProblem {
  const tag = optional || found.star || found.state === 'optional' ? 'optional' : found.status
  const box = found.state === 'done' ? '`[x]`' : '`[ ]`'
  const expected = tag ? `${box} and \`[tags:${tag}]\`` : found.start > 0 ? `${box} at the start` : `${box} and a space`
  return {
    ruleId: 'gfm-box',
    reason: `Unexpected box ${quote((optional ? '?' : '') + written)} that GitHub does not render, expected ${expected}`,
    place,
    ...(!tag && found.start === 0 && {expected: [box.slice(1, -1)]})
  }
}
