import {lineEnd, type Range, skipSpace} from 'checklist-format/internal/base'
import {formNamed} from 'checklist-format/internal/dialects'
import {decodeValue, type FieldKey, fields, matchField, unwrap} from 'checklist-format/internal/fields'
import type {Form} from 'checklist-format/internal/syntax'
import type {PhrasingContent} from 'mdast'
import {cellContent, textNodeOf} from '../../tree/blocks.js'
import {noteFieldsOf} from '../../tree/notes.js'
import {isHidden} from '../../tree/plain-text.js'
import {applyChanges, type Change, type Document, endsWithItsLine, rangeOf, type Task} from '../source/document.js'

/** A field in the source. Malformed and repeated fields count too, so that an edit replaces or removes them. */
export interface Slot extends Range {
  key: FieldKey
  /** Absent for our own brackets. */
  form: Form | undefined
  value: string | undefined
  /** Where its value is. */
  inner: Range
  /** The field with any emphasis that holds nothing else, which must be removed with it. */
  outer: Range
  /** Whether it is malformed or repeated, and so counts as text. */
  faulty: boolean
}

export function slotsOf({text}: Document, task: Task): Slot[] {
  const find = (node: PhrasingContent): Slot[] => findSlots(text, node)
  const slots = textNodeOf(task)?.children.flatMap(find) ?? []
  // A dialect can also read a field from a note below the text.
  const below = task.node.type === 'listItem' ? noteFieldsOf(task.node) : []
  return [...slots, ...below.flatMap(find)]
}

function findSlots(text: string, node: PhrasingContent): Slot[] {
  const {source, text: literal} = node.data?.checklist ?? {}
  if (node.type === 'checklistField' || (node.type === 'text' && source && !literal)) return toSlot(text, node)
  if (!('children' in node)) return []
  const found = node.children.flatMap((child) => findSlots(text, child))
  const [only] = found
  return only && found.length === 1 && node.children.length === 1 ? [{...only, outer: rangeOf(node)}] : found
}

function toSlot(text: string, node: PhrasingContent): Slot[] {
  const token = node.data?.checklist?.token
  const outer = rangeOf(node)
  const {start, end} = outer
  const key = node.type === 'checklistField' ? node.key : (token?.key ?? matchField(text, start)?.key)
  if (!key || token?.form === 'column') return []
  const inner = token ? {start: start + token.around[0], end: end - token.around[1]} : innerOf(text, outer)
  return [
    {start, end, key, form: formNamed(token?.form), value: token?.value, inner, outer, faulty: node.type === 'text'}
  ]
}

/** The values in a field, such as the two tags of `[tags:a, b]`. */
export function entriesIn({text}: Document, {key, value, inner}: Slot): string[] {
  const raw = value ?? unwrap(text.slice(inner.start, inner.end))
  const entries = (fields[key].list ? raw.split(',') : [raw]).map((entry) => entry.trim()).filter(Boolean)
  return value === undefined ? entries.map(decodeValue) : entries
}

/** The author's spelling of the key, and the spaces around the value, stay. */
function innerOf(text: string, {start, end}: Range): Range {
  const colon = text.indexOf(':', start) + 1
  const from = colon + (/^[ \t]*(?:[\r\n][\s>]*)?/.exec(text.slice(colon, end))?.[0].length ?? 0)
  return {start: from, end: from + text.slice(from, end - 1).trimEnd().length}
}

/** Insert a new field at a place where each tool that reads the line will find it. */
export function insertField(document: Document, task: Task, key: FieldKey, form: Form, written: string): Change {
  const {text} = document
  if (form.leading) return {start: textStart(document, task), end: textStart(document, task), value: `${written} `}
  const slots = slotsOf(document, task)
  const shared = slots.findLast((slot) => slot.form?.extend && slot.key !== key && slot.inner.end < slot.end)
  if (form.extend && shared) return {start: shared.end - 1, end: shared.end - 1, value: form.extend(written)}
  const last = form.trailing?.includes(key)
  const next = slots.find(
    (slot) =>
      slot.form?.trailing?.includes(slot.key) &&
      (slot.key === 'blockId' || (!last && !hasWordsAfter(document, task, slot.outer.end)))
  )
  // Obsidian Tasks puts two spaces before a Dataview field, as Obsidian would take two in a row for a link.
  const wide = slots.some(
    (slot) => slot.form === form && form.trailing && text.startsWith('  ', slot.start - 2) && text[slot.start] === '['
  )
  const gap = wide ? '  ' : ' '
  if (next && !last) return {start: next.outer.start, end: next.outer.start, value: `${written} `}

  const limit = textEnd(text, task, endsWithItsLine(document, task))
  const end = next && next.start < limit ? text.slice(0, next.start).trimEnd().length : limit
  return {start: end, end, value: gap + written}
}

/**
 * Whether a tag or mention is a word of the sentence, as in `Ask @bo about it`. One at the end of the text, where only
 * other fields follow it, is a label that an edit may replace.
 */
export function isInSentence(document: Document, task: Task, slot: Slot): boolean {
  if (!slot.form?.shown || slot.form.leading || slot.form.embedded) return false
  const {start, end} = withParentheses(document.text, slot)
  if (hasWordsAfter(document, task, end)) return true
  // `Install @scope/pkg` names a package, though it looks like the mention of a team.
  const scoped = slot.key === 'assignee' && slot.value?.includes('/') && document.text[start] !== '('
  return scoped === true && /[\p{L}\p{N}]\s*$/u.test(wordsBetween(document, task, textStart(document, task), start))
}

/** Whether more than fields follows an offset in the text of a task. */
function hasWordsAfter(document: Document, task: Task, offset: number): boolean {
  const limit = endsWithItsLine(document, task) ? lineEnd(document.text, offset) : Infinity
  const end = Math.min(limit, textEnd(document.text, task, false))
  return /[^\s\0,>*_~\\]/.test(wordsBetween(document, task, offset, end))
}

/** A part of the source of a task, with a NUL in place of each field. */
function wordsBetween(document: Document, task: Task, from: number, to: number): string {
  const {text} = document
  const blanks = [...slotsOf(document, task).map((each) => withParentheses(text, each)), ...asidesOf(task)]
  const inside = blanks.filter(({start, end}) => start >= from && end <= to)
  return applyChanges(
    text.slice(from, to),
    inside.map(({start, end}) => ({start, end, value: '\0'})),
    from
  )
}

/** The range of a field, with the parentheses around a tag or mention that is alone in them. */
export function withParentheses(text: string, {outer, form}: Slot): Range {
  const alone = form?.shown && text[outer.start - 1] === '(' && text[outer.end] === ')'
  return alone ? {start: outer.start - 1, end: outer.end + 1} : outer
}

/** What stands in the text of a task without being part of its words: hidden fields, comments and footnote marks. */
export function asidesOf(task: Task): Range[] {
  const find = (node: PhrasingContent): Range[] => {
    const isComment = node.type === 'html' && node.value.startsWith('<!--')
    if (isHidden(node) || isComment || node.type === 'footnoteReference') return [rangeOf(node)]
    return 'children' in node ? (node.children?.flatMap(find) ?? []) : []
  }
  return textNodeOf(task)?.children.flatMap(find) ?? []
}

/** Where the text of a task starts: after its box, and after the star of an optional task. */
export function textStart({text, boxes}: Document, task: Task): number {
  const paragraph = textNodeOf(task)
  const box = task.inTable ? undefined : boxes.get(task.node)
  const opening =
    paragraph?.type === 'tableCell' ? cellContent(text, paragraph).start : rangeOf(paragraph ?? task.node).start
  const mark = box ? box.end + (/^\\?\*(?=\s)/.exec(text.slice(box.end, box.end + 3))?.[0].length ?? 0) : opening
  return Math.min(skipSpace(text, mark), textEnd(text, task, false))
}

/** A line that Markdown joins to the task above it, though it closes a container or is meant as another task. */
const foreignLine = /[\r\n][ \t\u00A0>]*(?::{3}|<\/|\{%|\{\{[<%]|(?:[-*+•]|\d{1,9}[.)])\s*\\?\[.?\\?\](?![([]))/u

/** Where the text of a task, or its first line, ends. A block id and any `foreignLine` come after that. */
export function textEnd(text: string, task: Task, firstLine: boolean): number {
  const paragraph = textNodeOf(task)
  if (task.inTable && !paragraph)
    throw new Error(`Cannot change the row on line ${task.position?.start.line}: it has no text`)
  const {start, end} = paragraph?.type === 'tableCell' ? cellContent(text, paragraph) : rangeOf(paragraph ?? task.node)
  const own = text.slice(start, end)
  const stop = own.search(firstLine ? /\\?[\r\n]/ : foreignLine)
  const offset = start + (stop === -1 ? own : own.slice(0, stop)).trimEnd().replace(/ \^[a-z\d-]+$/i, '').length
  const around = paragraph?.children.find(
    ({type, position}) =>
      type !== 'text' && Number(position?.start.offset) < offset && offset < Number(position?.end.offset)
  )
  return around ? rangeOf(around).end : offset
}
