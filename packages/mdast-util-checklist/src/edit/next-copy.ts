import {nextOccurrence} from 'checklist-format'
import {lineEnd, lineStart} from 'checklist-format/internal/base'
import {addDays, dayNumberOf} from 'checklist-format/internal/dates'
import {encodeTags, formatField} from 'checklist-format/internal/fields'
import {readRule} from 'checklist-format/internal/recurrence'
import type {Nodes} from 'mdast'
import {leadParagraph} from '../tree/blocks.js'
import {setBox} from './box.js'
import {
  applyChanges,
  type Change,
  contentEnd,
  continuation,
  type Document,
  lineEndingAt,
  rangeOf,
  subtree,
  type Task
} from './document.js'
import {removeFields, replaceFields} from './fields.js'

interface Next {
  due: string | undefined
  /** How far the dates move. */
  days: number
  /** The rule, where its `COUNT` is lowered. */
  recur: string | undefined
}

/** What the next occurrence of a task is like, unless there is none or it is there already. */
export function planCopy(task: Task, today: string | undefined): Next | undefined {
  const {recur} = task.values
  const rule = recur && readRule(recur).value
  if (!rule || rule.count === 1) return
  const start = task.values.due ?? today
  const due = start && nextOccurrence(recur, start, rule.whenDone ? today : undefined)
  if (start && !due) return

  // Ticking, unticking and ticking again must not leave two copies.
  const lowered = recur.replace(/(?<=COUNT=)\d+/, (count) => String(BigInt(count) - 1n))
  const dated = task.values.due !== undefined && !rule.whenDone
  const siblings = (task.parent ?? task.section).children
  const isCopy = (other: Task): boolean =>
    isOccurrenceOf(other, task) && other.values.recur === lowered && (!dated || other.values.due === due)
  if (siblings.slice(dated ? 0 : siblings.indexOf(task) + 1).some(isCopy)) return
  return {
    due,
    days: start && due ? dayNumberOf(due) - dayNumberOf(start) : 0,
    recur: lowered === recur ? undefined : lowered
  }
}

/** Whether two tasks are of one series. */
export function isOccurrenceOf(task: Task, other: Task): boolean {
  return (
    task !== other &&
    Boolean(task.values.recur && other.values.recur) &&
    task.text === other.text &&
    task.values.assignee === other.values.assignee
  )
}

export function insertCopy(document: Document, task: Task, {due, days, recur}: Next): Change {
  const {text} = document
  const {start} = rangeOf(task.node)
  const end = lineEnd(text, lastOffset(text, task.node))
  const changes = subtree(task).flatMap((item) => {
    const date = item === task ? due : days !== 0 && item.values.due && addDays(item.values.due, days)
    return [...reopen(document, item), ...(date ? replaceFields(document, item, 'due', formatField('due', date)) : [])]
  })
  if (recur) changes.push(...replaceFields(document, task, 'recur', formatField('recur', recur)))

  const ending = lineEndingAt(text, start)
  const prefix = continuation(text.slice(lineStart(text, start), start))
  // The copy keeps a loose list loose, and a tight one tight.
  const spaced = task.node.spread || (isBlankLine(text, end) && hasSiblingAfter(document, task, end))
  const gap = spaced ? prefix.trimEnd() + ending : ''
  return {start: end, end, value: ending + gap + prefix + applyChanges(text.slice(start, end), changes, start)}
}

/** Take from an item what belongs to one occurrence: its state, and the ids that must stay unique. */
function reopen(document: Document, item: Task): Change[] {
  const changes = removeFields(document, item, 'id')
  if (!item.group && (item.done || item.node.status)) changes.push(setBox(document, item, false))

  const {tags = []} = item.values
  const kept = tags.filter((tag) => tag !== 'in-progress' && tag !== 'cancelled')
  if (kept.length < tags.length)
    changes.push(
      ...(kept.length > 0
        ? replaceFields(document, item, 'tags', formatField('tags', encodeTags(kept, 'markdown')))
        : removeFields(document, item, 'tags'))
    )

  const paragraph = leadParagraph(item.node)
  const end = paragraph ? contentEnd(document.text, paragraph) : 0
  const blockId = / \^[a-z\d-]+$/i.exec(document.text.slice(lineStart(document.text, end), end))
  if (blockId) changes.push({start: end - blockId[0].length, end, value: ''})
  return changes
}

/** An item's own end may lie on a later line of its containers, so its last content decides. */
function lastOffset(text: string, node: Nodes): number {
  const last =
    node.type === 'list' || node.type === 'listItem' || node.type === 'blockquote'
      ? (node.children as Nodes[]).findLast((child) => !child.data?.checklist?.closes)
      : undefined
  return last ? lastOffset(text, last) : contentEnd(text, node)
}

function isBlankLine(text: string, end: number): boolean {
  return /^(?:\r\n|\n|\r(?!\n))[ \t>]*[\r\n]/.test(text.slice(end, end + 400))
}

function hasSiblingAfter({text}: Document, task: Task, end: number): boolean {
  const siblings = (task.parent ?? task.section).children
  const next = siblings[siblings.indexOf(task) + 1]
  return next !== undefined && /^[\s>]*$/.test(text.slice(end, rangeOf(next.node).start))
}
