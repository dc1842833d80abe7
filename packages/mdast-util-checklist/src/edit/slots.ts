import {type Range, skipSpace} from 'checklist-format/internal/base'
import {formNamed} from 'checklist-format/internal/dialects'
import {type FieldKey, matchField} from 'checklist-format/internal/fields'
import type {Form} from 'checklist-format/internal/syntax'
import type {PhrasingContent} from 'mdast'
import {cellContent, textNodeOf} from '../tree/blocks.js'
import {noteFieldsOf} from '../tree/notes.js'
import {applyChanges, type Change, type Document, rangeOf, type Task} from './document.js'
/** A field in the source. Malformed and repeated ones count too: one would take the place of a field that is removed. */
export interface Slot extends Range {
  key: FieldKey
  /** Absent for our own. */
  form: Form | undefined
  value: string | undefined
  /** Where its value is. */
  inner: Range
  /** With any emphasis around nothing but the field, which would be left as bare markers. */
  outer: Range
}

export function slotsOf({text}: Document, task: Task): Slot[] {
  function find(node: PhrasingContent): Slot[] {
    const {source, token, text: literal} = node.data?.checklist ?? {}
    if (node.type !== 'checklistField' && !(node.type === 'text' && source && !literal)) {
      const found = 'children' in node ? node.children.flatMap(find) : []
      return found.length === 1 && 'children' in node && node.children.length === 1
        ? found.map((slot) => ({...slot, outer: rangeOf(node)}))
        : found
    }

    const range = rangeOf(node)
    const key = node.type === 'checklistField' ? node.key : (token?.key ?? matchField(text, range.start)?.key)
    const form = formNamed(token?.form)
    if (!key || token?.form === 'column' || form?.embedded) return []
    const inner = token
      ? {start: range.start + token.around[0], end: range.end - token.around[1]}
      : innerOf(text, range)
    return [{...range, key, form, value: token?.value, inner, outer: range}]
  }
  return textNodeOf(task.node)?.children.flatMap(find) ?? []
}

/** The ids of the dependencies that stand among the author's words, in the text or below it. `slotsOf` leaves these out. */
export function embeddedSlotsOf({node}: Task): Slot[] {
  function find(child: PhrasingContent): Slot[] {
    if (child.type !== 'checklistField') return 'children' in child ? child.children.flatMap(find) : []
    const form = formNamed(child.data?.checklist?.token?.form)
    if (!form?.embedded) return []
    const range = rangeOf(child)
    return [{...range, key: child.key, form, value: child.value, inner: range, outer: range}]
  }
  return [...(textNodeOf(node)?.children ?? []), ...(node.type === 'listItem' ? noteFieldsOf(node) : [])].flatMap(find)
}

/** The author's spelling of the key, and the spaces around the value, stay. */
function innerOf(text: string, {start, end}: Range): Range {
  const colon = text.indexOf(':', start) + 1
  const from = colon + (/^[ \t]*(?:[\r\n][\s>]*)?/.exec(text.slice(colon, end))?.[0].length ?? 0)
  return {start: from, end: from + text.slice(from, end - 1).trimEnd().length}
}

/** A new field, where each tool that reads the line will find it. */
export function insertField(document: Document, task: Task, key: FieldKey, form: Form, written: string): Change {
  const {text} = document
  if (form.leading) return {start: textStart(document, task), end: textStart(document, task), value: `${written} `}
  const slots = slotsOf(document, task)
  const last = form.trailing?.includes(key)
  const next = slots.find((slot) => slot.form?.trailing?.includes(slot.key) && (!last || slot.key === 'blockId'))
  // Obsidian Tasks puts two spaces before a Dataview field, as Obsidian would take two in a row for a link.
  const wide = slots.some(
    (slot) => slot.form === form && form.trailing && text.startsWith('  ', slot.start - 2) && text[slot.start] === '['
  )
  const gap = wide ? '  ' : ' '
  if (next && !last) return {start: next.outer.start, end: next.outer.start, value: `${written} `}

  const limit = textEnd(text, task, last === true)
  const end = next && next.start < limit ? text.slice(0, next.start).trimEnd().length : limit
  return {start: end, end, value: gap + written}
}

/** Whether words stand on both sides of a field, so that the sentence would not be whole without it. */
export function isInSentence(document: Document, task: Task, slot: Slot): boolean {
  const {text} = document
  const slots = slotsOf(document, task)
  const hasWords = (from: number, to: number): boolean => {
    const inside = slots
      .filter(({start, end}) => start >= from && end <= to)
      .map(({start, end}) => ({start, end, value: ''}))
    return /[\p{L}\p{N}]/u.test(applyChanges(text.slice(from, to), inside, from))
  }
  return hasWords(textStart(document, task), slot.start) && hasWords(slot.end, textEnd(text, task, false))
}

/** After the box, and the star of an optional task. */
export function textStart({text, boxes}: Document, task: Task): number {
  const paragraph = textNodeOf(task.node)
  const box = task.inTable ? undefined : boxes.get(task.node)
  const opening =
    paragraph?.type === 'tableCell' ? cellContent(text, paragraph).start : rangeOf(paragraph ?? task.node).start
  const mark = box ? box.end + (/^\\?\*(?=\s)/.exec(text.slice(box.end, box.end + 3))?.[0].length ?? 0) : opening
  return Math.min(skipSpace(text, mark), textEnd(text, task, false))
}

/** A line that Markdown glues to a task, and that a person would not: it is of a container, or meant as another task. */
const foreignLine = /[\r\n][ \t\u00A0>]*(?::{3}|<\/|\{%|\{\{[<%]|(?:[-*+•]|\d{1,9}[.)])\s*\\?\[.?\\?\](?![([]))/u

/** The end of the text or of its first line, but before a block id and any foreign line. */
export function textEnd(text: string, task: Task, firstLine: boolean): number {
  const paragraph = textNodeOf(task.node)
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
