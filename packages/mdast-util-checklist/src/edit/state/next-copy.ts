import {nextOccurrence} from 'checklist-format'
import {lineEnd, lineStart} from 'checklist-format/internal/base'
import {addDays, dayNumberOf} from 'checklist-format/internal/dates'
import type {FieldKey} from 'checklist-format/internal/fields'
import {expectRule} from 'checklist-format/internal/recurrence'
import {textNodeOf} from '../../tree/blocks.js'
import {removeStrike, setBox} from '../fields/box.js'
import {setField} from '../fields/fields.js'
import {removals} from '../fields/removals.js'
import {slotsOf} from '../fields/slots.js'
import {
  applyChanges,
  type Change,
  contentEnd,
  type Document,
  endsWithItsLine,
  lineEndingAt,
  type Task
} from '../source/document.js'
import {isBlankLine, lastOffset, prefixOf, startOf, widthOf} from '../source/layout.js'
import {blockOf, inPlace, itemsInBlock, setColumn} from '../source/table.js'
import {movingDates, type Series} from './series.js'

/** How the copy of a recurring task differs from the task. */
export interface Next {
  /** The date that the rule moves. */
  key: 'due' | 'scheduled' | 'start'
  date: string | undefined
  /** How far the dates move. */
  days: number
  /** The rule, where its `COUNT` is lowered. */
  recur: string | undefined
  /** Whether the copy is made as Obsidian Tasks makes it: above the task, and with no dependencies. */
  above: boolean
}

/** What the next occurrence of a task is like. There is none if the rule has ended, or if the copy is already there. */
export function planCopy(document: Document, task: Task, today: string | undefined, series: Series): Next | undefined {
  const {recur} = task.values
  const rule = recur && expectRule(recur)
  if (!rule || rule.count === 1) return

  const above = slotsOf(document, task).some(({key, form}) => key === 'recur' && form !== undefined)
  const key = movingDates.find((key) => task.values[key]) ?? 'due'
  const start = task.values[key] ?? (above ? undefined : today)
  let date = start && nextOccurrence(recur, start, rule.whenDone ? today : undefined)
  // A task that is ticked early would otherwise come back on the very day that was just done.
  if (start && date === start) date = nextOccurrence(recur, start)
  if (start && !date) return

  const lowered = recur.replace(/(?<=COUNT=)\d+/, (count) => String(BigInt(count) - 1n))
  const days = start && date ? dayNumberOf(date) - dayNumberOf(start) : 0
  const next = {key, date, days, recur: lowered === recur ? undefined : lowered, above}
  // Ticking, unticking and ticking again must not leave two copies.
  return hasCopy(task, next, task.values[key] !== undefined && !rule.whenDone, series) ? undefined : next
}

/** @param dated Whether the copy has a date that does not depend on the day of the tick. If not, only its side tells. */
function hasCopy(task: Task, {key, date, recur, above}: Next, dated: boolean, series: Series): boolean {
  const others = series.withRule(task, String(recur ?? task.values.recur), dated ? `${key} ${date}` : undefined)
  const offsetOf = (item: Task | undefined): number => Number(item?.position?.start.offset)
  if (dated) return others.length > 0
  return above ? offsetOf(others[0]) < offsetOf(task) : offsetOf(others.at(-1)) > offsetOf(task)
}

/** @param following The next item with the same parent. */
export function insertCopy(document: Document, task: Task, next: Next, following: Task | undefined): Change {
  const {text} = document
  const node = blockOf(task)
  const start = startOf(text, node)
  const end = lineEnd(text, lastOffset(text, node))
  const changes = itemsInBlock(task).flatMap((item) => {
    const box = !item.group && (item.done || item.node.status) ? [setBox(document, item, 'open')] : []
    return item.inTable && item !== task ? box : [...box, ...renew(document, item, next, item === task)]
  })
  const lines = endsWithItsLine(document, task) ? unindentedLines(document, task) : []
  const inside = changes.filter((change) => !lines.some(({start, end}) => start < change.start && change.end <= end))
  const copy = applyChanges(text.slice(start, end), [...inPlace(document, task, inside), ...lines], start)

  const ending = lineEndingAt(text, start)
  const prefix = prefixOf(text, node)
  // The copy keeps a loose list loose, and a tight one tight.
  const isApart = following && isBlankLine(text, end) && /^[\s>]*$/.test(text.slice(end, startOf(text, following.node)))
  const spaced = node.type === 'listItem' && (node.spread || isApart)
  const between = ending + (spaced ? prefix.trimEnd() + ending : '') + prefix
  return next.above
    ? {start, end: start, value: copy + between, adds: true}
    : {start: end, end, value: between + copy, adds: true}
}

/** Removes the lines that Markdown joins to a task though they are not indented. To their author, they are other text. */
function unindentedLines(document: Document, task: Task): Change[] {
  const {text} = document
  const start = startOf(text, task.node)
  const column = widthOf(prefixOf(text, task.node))
  const rule = slotsOf(document, task).find(({key}) => key === 'recur')
  return [...text.slice(start, lineEnd(text, lastOffset(text, task.node))).matchAll(/(?:\r\n?|\n)([ \t>]*)([^\r\n]*)/g)]
    .filter(([, indent = '', words]) => words && widthOf(indent) <= column)
    .map(({index, 0: line}) => ({start: start + index, end: start + index + line.length, value: ''}))
    .filter((line) => line.start >= Number(rule?.end))
}

/** Move the dates of a copied item, and remove what belongs to one occurrence: its state, and ids that must stay unique. */
function renew(document: Document, item: Task, next: Next, recurs: boolean): Change[] {
  const set = (key: FieldKey, ...entries: string[]): Change[] => setField(document, item, key, entries)
  const dropped: FieldKey[] = [
    'id',
    'blockId',
    'created',
    'completed',
    'cancelledOn',
    ...(next.above ? (['after'] as const) : [])
  ]
  const slots = slotsOf(document, item).filter(({key, form}) => dropped.includes(key) && !form?.embedded)
  const changes = [
    ...removals(
      document.text,
      slots.map(({outer}) => outer)
    ),
    ...dropped.flatMap((key) => setColumn(document, item, key, []) ?? []),
    ...removeStrike(document, item)
  ]

  for (const key of movingDates) {
    const old = item.values[key]
    const date = recurs && key === next.key ? next.date : next.days !== 0 && old && addDays(old, next.days)
    if (date) changes.push(...set(key, date))
  }
  if (recurs && next.recur) changes.push(...set('recur', next.recur))

  const {tags = []} = item.values
  const kept = tags.filter((tag) => tag !== 'in-progress' && tag !== 'cancelled')
  if (kept.length < tags.length) changes.push(...set('tags', ...kept))

  // Without the dialect `obsidian` a block id is plain text, but it still must not be repeated.
  const paragraph = item.values.blockId || item.inTable ? undefined : textNodeOf(item)
  const end = paragraph ? contentEnd(document.text, paragraph) : 0
  const blockId = / \^[a-z\d-]+$/i.exec(document.text.slice(lineStart(document.text, end), end))
  if (blockId) changes.push({start: end - blockId[0].length, end, value: ''})
  return changes
}
