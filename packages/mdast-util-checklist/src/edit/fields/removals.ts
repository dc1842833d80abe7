import {lineEnd, lineStart, quote, type Range} from 'checklist-format/internal/base'
import {removeValues} from 'checklist-format/internal/dialects'
import type {Paragraph} from 'mdast'
import {notesOf} from '../../tree/notes.js'
import {applyChanges, type Change, contentEnd, type Document, rangeOf, type Task} from '../source/document.js'
import {type Slot, slotsOf, textEnd, textStart} from './slots.js'

/** Remove fields, each with the space on one side of it, or with its whole line if it is alone there. */
export function removals(text: string, ranges: readonly Range[]): Change[] {
  const merged: Range[] = []
  for (const range of ranges) {
    const last = merged.at(-1)
    if (last && /^[ \t]*$/.test(text.slice(last.end, range.start))) last.end = range.end
    else merged.push({start: range.start, end: range.end})
  }

  let floor = 0
  return merged.map(({start, end}) => {
    const line = lineStart(text, start)
    const before = text.slice(line, start)
    const after = text.slice(end, lineEnd(text, end))
    const spaces = after.length - after.trimStart().length
    let range = {start: line + before.trimEnd().length, end}

    if (/^[\s>]*$/.test(before) && !after.trim())
      range = {start: line - (text.startsWith('\r\n', line - 2) ? 2 : 1), end: end + spaces}
    // At the start of a line or of emphasis, the space after it goes.
    else if (/^[\s>]*$|\s[*_~]+$/.test(before)) range = {start, end: end + spaces}
    // The space stays where a word, or any text after a bullet or box, needs it.
    else if (/^[\p{L}\p{N}]/u.test(after) || (/^\S/.test(after) && /(?:\]|^[\s>]*(?:[-*+]|\d+[.)]))\s+$/.test(before)))
      range = {start, end}

    range.start = Math.max(range.start, floor)
    floor = range.end
    return {...range, value: ''}
  })
}

/** What goes with some values that have a label, such as the word and the comma in `, due: 2027-03-01`. */
export function labelledRanges(document: Document, task: Task, slots: readonly Slot[]): Range[] | undefined {
  const {text} = document
  const own = slots.filter(({form}) => form?.labelled)
  if (own.length === 0) return []
  const notes = task.node.type === 'listItem' ? notesOf(task.node) : []
  const shift = ({start, end}: Range, by: number): Range => ({start: start + by, end: end + by})
  const result: Range[] = []

  for (const note of [undefined, ...notes]) {
    const whole = note ? noteRange(text, note) : {start: textStart(document, task), end: textEnd(text, task, false)}
    const values = own.filter((slot) => holds(whole, slot)).map(({inner}) => shift(inner, -whole.start))
    const ranges = values.length > 0 ? removeValues(text.slice(whole.start, whole.end), values) : []
    const isEmptied = note && ranges?.some((range) => holds(shift(range, whole.start), whole))
    if (!ranges || (isEmptied && hasMoreInBullet(task, note))) return
    result.push(...(isEmptied ? [withItsLine(text, whole)] : ranges.map((range) => shift(range, whole.start))))
  }
  return result
}

function holds({start, end}: Range, inner: Range): boolean {
  return start <= inner.start && inner.end <= end
}

function noteRange(text: string, note: Paragraph): Range {
  return {start: rangeOf(note).start, end: contentEnd(text, note)}
}

function withItsLine(text: string, {start, end}: Range): Range {
  return {start: text.slice(0, lineStart(text, start)).trimEnd().length, end}
}

function hasMoreInBullet({node}: Task, note: Paragraph): boolean {
  const bullets = node.children.flatMap((block) => (block.type === 'list' ? block.children : []))
  return bullets.some(({children}) => children[0] === note && children.length > 1)
}

/** @throws If one of the fields is part of a sentence. */
export function removeLabelled(document: Document, task: Task, slots: readonly Slot[]): Change[] {
  const ranges = labelledRanges(document, task, slots)
  if (ranges) return ranges.map((range) => ({...range, value: ''}))
  throw new Error(
    `Cannot remove ${quote(String(slots.find(({form}) => form?.labelled)?.value))} from the task on line ${task.position?.start.line}: it is part of a sentence, so reword that sentence in the file`
  )
}

const label = /^(?:depends(?:on)?|dependenc(?:y|ies)|tasks?|and|依[赖賴存]\p{L}{0,3})*$/iu

/**
 * Remove ids from a note such as `_Depends: 1.1_`, and the whole note with its last id. Notes that say more are not changed.
 *
 * @param gone All fields of the task that are being removed.
 */
export function removeFromNote(document: Document, task: Task, slot: Slot, gone: readonly Slot[]): Change | undefined {
  const {text} = document
  const note = task.node.type === 'listItem' ? notesOf(task.node).find((each) => holds(rangeOf(each), slot)) : undefined
  if (!note || hasMoreInBullet(task, note)) return
  const range = noteRange(text, note)
  const ids = slotsOf(document, task).filter((each) => holds(range, each))
  const words = applyChanges(
    text.slice(range.start, range.end),
    ids.map((id) => ({...id, value: ''})),
    range.start
  )
  if (!label.test(words.replace(/[^\p{L}\p{N}]/gu, ''))) return

  const first = ids.find((id) => !gone.some(({start}) => start === id.start))
  if (!first) return {...withItsLine(text, range), value: ''}
  const index = ids.findIndex(({start}) => start === slot.start)
  return slot.start > first.start
    ? {start: Number(ids[index - 1]?.outer.end), end: slot.outer.end, value: ''}
    : {start: slot.outer.start, end: Number(ids[index + 1]?.outer.start), value: ''}
}
