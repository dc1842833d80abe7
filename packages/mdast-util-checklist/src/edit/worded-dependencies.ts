import {lineEnd, lineStart, quote} from 'checklist-format/internal/base'
import type {ListItem, Paragraph} from 'mdast'
import {notesOf} from '../tree/notes.js'
import {applyChanges, type Change, type Document, rangeOf, type Task} from './document.js'
import {lastOffset, startOf} from './layout.js'
import {embeddedSlotsOf, type Slot, slotsOf} from './slots.js'

// Edits of the dependencies that stand among the author's words, as in `…; depends on T001` and `_Depends: 1.1_`.

/** A list of ids in the source, and what it should become. */
interface IdList {
  slot: Slot
  ids: string[]
}

/**
 * Change those dependencies in place, so that they name only ids of `wanted`. Also returns the ids that need a field of their own.
 *
 * @throws If a sentence would be left with no id.
 */
export function setWordedDependencies(
  document: Document,
  task: Task,
  wanted: readonly string[]
): {changes: Change[]; rest: string[]} {
  const slots = embeddedSlotsOf(task)
  const fresh = wanted.filter(
    (id) => slots[0]?.form?.spell('after', id) && !task.dependencies.some((old) => old.id === id)
  )
  const lists = slots.map((slot) => ({
    slot,
    ids: idsOf(slot).flatMap((id) => (wanted.includes(id) ? id : (fresh.shift() ?? [])))
  }))
  if (!slotsOf(document, task).some(({key}) => key === 'after'))
    lists.findLast(({ids}) => ids.length > 0)?.ids.push(...fresh)

  const emptyNotes = findEmptyNotes(document.text, task, lists)
  const changes = lists
    .filter(({slot}) => !emptyNotes.some((note) => isInside(slot, note)))
    .flatMap((list) => rewrite(document.text, task, list))
  return {
    changes: [...changes, ...emptyNotes.map((note) => removeLines(document.text, note))],
    rest: wanted.filter((id) => !lists.some(({ids}) => ids.includes(id)))
  }
}

function idsOf({value}: Slot): string[] {
  return String(value).split(', ')
}

function rewrite(text: string, task: Task, {slot, ids}: IdList): Change[] {
  if (ids.length === 0)
    throw new Error(
      `Cannot remove the dependency on ${quote(text.slice(slot.start, slot.end))} from the task on line ${task.position?.start.line}: it is part of a sentence, so reword that sentence in the file`
    )
  const old = idsOf(slot)
  // If ids are only added, a range or a separator that the author wrote stays.
  if (old.every((id, index) => id === ids[index]))
    return ids.slice(old.length).map((id) => ({start: slot.end, end: slot.end, value: `, ${id}`}))
  return [{...slot.inner, value: ids.join(', ')}]
}

const labelOnly = /^[\s*_>]*(?:depend\w+(?: on)?|依[赖賴存]\S{0,2})?(?:[\s*_>:：,、，&+.。]|and|tasks?|に依存)*$/i

/** The bullets and paragraphs below a task that will hold nothing but a label such as `Depends:`. */
function findEmptyNotes(text: string, {node}: Task, lists: readonly IdList[]): Array<ListItem | Paragraph> {
  if (node.type !== 'listItem' || lists.every(({ids}) => ids.length > 0)) return []
  const bullets = node.children.flatMap((block) => (block.type === 'list' ? block.children : []))

  return notesOf(node).flatMap((paragraph) => {
    const inside = lists.filter(({slot}) => isInside(slot, paragraph))
    if (inside.length === 0 || inside.some(({ids}) => ids.length > 0)) return []
    const {start, end} = rangeOf(paragraph)
    const withoutIds = inside.map(({slot}) => ({start: slot.start, end: slot.end, value: ''}))
    if (!labelOnly.test(applyChanges(text.slice(start, end), withoutIds, start))) return []
    const bullet = bullets.find(({children}) => children.includes(paragraph))
    return bullet && bullet.children.length > 1 ? [] : (bullet ?? paragraph)
  })
}

function isInside(slot: Slot, node: ListItem | Paragraph): boolean {
  const {start, end} = rangeOf(node)
  return start <= slot.start && slot.end <= end
}

/** Remove the lines of a node, and the blank lines above it. */
function removeLines(text: string, node: ListItem | Paragraph): Change {
  let start = lineStart(text, startOf(text, node))
  while (start > 0 && /^[\s>]*$/.test(text.slice(lineStart(text, start), start))) start = lineStart(text, start) - 1
  if (text.startsWith('\r\n', start - 1)) start--
  return {start, end: lineEnd(text, lastOffset(text, node)), value: ''}
}
