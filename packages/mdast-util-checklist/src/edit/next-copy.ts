import {nextOccurrence} from 'checklist-format'
import {lineEnd, lineStart, personKey} from 'checklist-format/internal/base'
import {addDays, dayNumberOf} from 'checklist-format/internal/dates'
import type {FieldKey} from 'checklist-format/internal/fields'
import {isOpen} from 'checklist-format/internal/model'
import {readRule} from 'checklist-format/internal/recurrence'
import {asideOf} from '../tree/aside.js'
import {textNodeOf} from '../tree/blocks.js'
import {removeStrike, setBox} from './box.js'
import {applyChanges, type Change, contentEnd, type Document, lineEndingAt, subtree, type Task} from './document.js'
import {inPlace, setField} from './fields.js'
import {hasSiblingAfter, isBlankLine, lastOffset, prefixOf, startOf} from './layout.js'
import {removals} from './removals.js'
import {slotsOf} from './slots.js'
import {setColumn} from './table.js'

interface Next {
  /** The date that the rule moves. */
  key: 'due' | 'scheduled' | 'start'
  date: string | undefined
  /** How far the dates move. */
  days: number
  /** The rule, where its `COUNT` is lowered. */
  recur: string | undefined
  /** Whether the rule is another tool's, and so the copy is made as that tool does it: above, and with no dependencies. */
  above: boolean
}

const movingDates = ['due', 'scheduled', 'start'] as const

/** What the next occurrence of a task is like, unless there is none or it is there already. */
export function planCopy(document: Document, task: Task, today: string | undefined): Next | undefined {
  const {recur} = task.values
  const rule = recur && readRule(recur).value
  if (!rule || rule.count === 1) return
  const siblings = (task.parent ?? task.section).children
  // A row is done once, by its last box.
  if (
    task.inTable &&
    siblings.some(
      (other) => other !== task && other.position?.start.line === task.position?.start.line && isOpen(other)
    )
  )
    return

  const above = slotsOf(document, task).some(({key, form}) => key === 'recur' && form !== undefined)
  const key = movingDates.find((key) => task.values[key]) ?? 'due'
  const start = task.values[key] ?? (above ? undefined : today)
  const date = start && nextOccurrence(recur, start, rule.whenDone ? today : undefined)
  if (start && !date) return

  // Ticking, unticking and ticking again must not leave two copies.
  const lowered = recur.replace(/(?<=COUNT=)\d+/, (count) => String(BigInt(count) - 1n))
  const dated = task.values[key] !== undefined && !rule.whenDone
  const index = siblings.indexOf(task)
  const isCopy = (other: Task): boolean =>
    isOccurrenceOf(other, task) && other.values.recur === lowered && (!dated || other.values[key] === date)
  if ((dated ? siblings : above ? siblings.slice(0, index) : siblings.slice(index + 1)).some(isCopy)) return
  return {
    key,
    date,
    days: start && date ? dayNumberOf(date) - dayNumberOf(start) : 0,
    recur: lowered === recur ? undefined : lowered,
    above
  }
}

/** Whether two tasks are of one series. */
export function isOccurrenceOf(task: Task, other: Task): boolean {
  // A copy has no id, also where that was part of the text.
  const nameOf = ({text, values: {id}}: Task): string =>
    id && text.replace(/^#/, '').startsWith(id) ? text.replace(/^\S+ /, '') : text
  const peopleOf = ({values}: Task): string => String(values.assignee?.map(personKey))
  return (
    task !== other &&
    Boolean(task.values.recur && other.values.recur) &&
    peopleOf(task) === peopleOf(other) &&
    (nameOf(task) === nameOf(other) || task.text === other.text)
  )
}

/** The items that a copy of a task has copies of. */
export function copiedWith(task: Task): Task[] {
  return task.inTable
    ? task.section.items.filter(({position}) => position?.start.line === task.position?.start.line)
    : subtree(task)
}

export function insertCopy(document: Document, task: Task, next: Next): Change {
  const {text} = document
  const node = asideOf(task.node)?.cell?.row ?? task.node
  const start = startOf(text, node)
  const end = lineEnd(text, lastOffset(text, node))
  const changes = copiedWith(task).flatMap((item) => {
    const box = !item.group && (item.done || item.node.status) ? [setBox(document, item, 'open')] : []
    return item.inTable && item !== task ? box : [...box, ...renew(document, item, next, item === task)]
  })
  const copy = applyChanges(text.slice(start, end), inPlace(document, task, changes), start)

  const ending = lineEndingAt(text, start)
  const prefix = prefixOf(text, node)
  // The copy keeps a loose list loose, and a tight one tight.
  const spaced =
    node.type === 'listItem' && (node.spread || (isBlankLine(text, end) && hasSiblingAfter(document, task, end)))
  const between = ending + (spaced ? prefix.trimEnd() + ending : '') + prefix
  return next.above ? {start, end: start, value: copy + between} : {start: end, end, value: between + copy}
}

/** Move the dates of an item, and take from it what belongs to one occurrence: its state, and the ids that must stay unique. */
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
  const slots = slotsOf(document, item).filter(({key}) => dropped.includes(key))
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

  // Without its dialect, a block id is text.
  const paragraph = item.values.blockId || item.inTable ? undefined : textNodeOf(item.node)
  const end = paragraph ? contentEnd(document.text, paragraph) : 0
  const blockId = / \^[a-z\d-]+$/i.exec(document.text.slice(lineStart(document.text, end), end))
  if (blockId) changes.push({start: end - blockId[0].length, end, value: ''})
  return changes
}
