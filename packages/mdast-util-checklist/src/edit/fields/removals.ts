import {lineEnd, lineStart, quote, type Range} from 'checklist-format/internal/base'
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

/** What goes with some values whose dialect knows that, such as the label and the comma in `, due: 2027-03-01`. */
export function labelledRanges(document: Document, task: Task, slots: readonly Slot[]): Range[] | undefined {
  const own = slots.filter(({form}) => form?.remove)
  const remove = own[0]?.form?.remove
  if (!remove) return []
  const from = textStart(document, task)
  const shift = ({start, end}: Range, by: number): Range => ({start: start + by, end: end + by})
  const text = document.text.slice(from, textEnd(document.text, task, false))
  return remove(
    text,
    own.map(({inner}) => shift(inner, -from))
  )?.map((range) => shift(range, from))
}

/** @throws If one of the fields is part of a sentence. */
export function removeLabelled(document: Document, task: Task, slots: readonly Slot[]): Change[] {
  const ranges = labelledRanges(document, task, slots)
  if (ranges) return ranges.map((range) => ({...range, value: ''}))
  throw new Error(
    `Cannot remove ${quote(String(slots.find(({form}) => form?.remove)?.value))} from the task on line ${task.position?.start.line}: it is part of a sentence, so reword that sentence in the file`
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
  const holds = ({start, end}: Range, inner: Range): boolean => start <= inner.start && inner.end <= end
  const note = task.node.type === 'listItem' ? notesOf(task.node).find((each) => holds(rangeOf(each), slot)) : undefined
  const bullets =
    task.node.type === 'listItem'
      ? task.node.children.flatMap((block) => (block.type === 'list' ? block.children : []))
      : []
  if (!note || bullets.some(({children}) => children[0] === note && children.length > 1)) return
  const range = {start: rangeOf(note).start, end: contentEnd(text, note)}
  const ids = slotsOf(document, task).filter((each) => holds(range, each))
  const words = applyChanges(
    text.slice(range.start, range.end),
    ids.map((id) => ({...id, value: ''})),
    range.start
  )
  if (!label.test(words.replace(/[^\p{L}\p{N}]/gu, ''))) return

  const first = ids.find((id) => !gone.some(({start}) => start === id.start))
  if (!first) return {start: text.slice(0, lineStart(text, range.start)).trimEnd().length, end: range.end, value: ''}
  const index = ids.findIndex(({start}) => start === slot.start)
  return slot.start > first.start
    ? {start: Number(ids[index - 1]?.outer.end), end: slot.outer.end, value: ''}
    : {start: slot.outer.start, end: Number(ids[index + 1]?.outer.start), value: ''}
}
