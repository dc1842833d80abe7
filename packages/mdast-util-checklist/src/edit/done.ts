import {nextOccurrence} from 'checklist-format'
import {encodeValue, formatField, lineEnd, lineStart, quote, readRule} from 'checklist-format/internal'
import {
  applyChanges,
  type Change,
  contentEnd,
  continuation,
  type Document,
  itemsOf,
  lineEndingAt,
  openDocument,
  rangeOf,
  type Task
} from './document.js'
import {removeFields, replaceFields} from './fields.js'

export interface DoneResult {
  source: string
  /** Set where an open copy was added; its due date, if it has one. */
  copy?: {due: string | undefined}
}

export function editDone(document: Document, task: Task, done: boolean, today: string | undefined): DoneResult {
  const {text, mark} = document
  if (task.group)
    throw new Error(
      `Cannot tick the group ${quote(task.text)} on line ${task.position?.start.line}: it has no box, and is done when its tasks are`
    )
  if (done ? task.done : !task.done && !task.node.status) return {source: mark + text}

  const change = setBox(document, task, done)
  const next = done ? planCopy(task, today) : undefined
  if (!next) return {source: mark + applyChanges(text, [change])}

  const result = applyChanges(text, [change, insertCopy(document, task, next)])
  return {source: mark + keepDependencies(document, task, result), copy: {due: next.due}}
}

function setBox(document: Document, task: Task, done: boolean): Change {
  const range = document.boxes.get(task.node)
  if (!range) throw new Error(`Cannot find the box of ${quote(task.text)} in the source`)
  const box = done ? '[x]' : '[ ]'
  return {...range, value: range.start === range.end ? `${box} ` : box}
}

interface Next {
  due: string | undefined
  /** The rule, where its `COUNT` is lowered. */
  recur: string | undefined
}

function planCopy(task: Task, today: string | undefined): Next | undefined {
  const {recur} = task.values
  if (!recur || readRule(recur).value?.count === 1) return
  const start = task.values.due ?? today
  const due = start && nextOccurrence(recur, start)
  if (start && !due) return

  // Ticking, unticking and ticking again must not leave two copies.
  const siblings = (task.parent ?? task.section).children
  const lowered = recur.replace(/(?<=COUNT=)\d+/, (count) => String(BigInt(count) - 1n))
  const isCopy = ({text, values}: Task): boolean =>
    text === task.text &&
    values.assignee === task.values.assignee &&
    values.recur === lowered &&
    (!task.values.due || values.due === due)
  if (siblings.slice(task.values.due ? 0 : siblings.indexOf(task) + 1).some(isCopy)) return
  return {due, recur: lowered === recur ? undefined : lowered}
}

function insertCopy(document: Document, task: Task, {due, recur}: Next): Change {
  const {text} = document
  const {start} = rangeOf(task.node)
  const end = lineEnd(text, lastOffset(document, task))
  const changes = subtree(task).flatMap((item) => [
    ...(item.group || !(item.done || item.node.status) ? [] : [setBox(document, item, false)]),
    ...removeFields(document, item, 'id')
  ])
  if (due) changes.push(...replaceFields(document, task, 'due', formatField('due', due)))
  if (recur) changes.push(...replaceFields(document, task, 'recur', formatField('recur', recur)))

  const ending = lineEndingAt(text, start)
  const prefix = continuation(text.slice(lineStart(text, start), start))
  // The copy keeps a loose list loose, and a tight one tight.
  const spaced = task.node.spread || (isBlankLine(text, end) && hasSiblingAfter(document, task, end))
  const gap = spaced ? prefix.trimEnd() + ending : ''
  return {start: end, end, value: ending + gap + prefix + applyChanges(text.slice(start, end), changes, start)}
}

/** An item's own end may lie on a later line of its containers, so its last content decides. */
function lastOffset({text}: Document, task: Task): number {
  let node: {position?: Task['position']; type: string; children?: unknown[]} = task.node
  while (/^(?:list|listItem|blockquote)$/.test(node.type) && node.children?.length)
    node = node.children.at(-1) as typeof node
  return contentEnd(text, node)
}

function isBlankLine(text: string, end: number): boolean {
  return /^(?:\r\n|\n|\r(?!\n))[ \t>]*[\r\n]/.test(text.slice(end, end + 400))
}

function hasSiblingAfter({text}: Document, task: Task, end: number): boolean {
  const siblings = (task.parent ?? task.section).children
  const next = siblings[siblings.indexOf(task) + 1]
  return next !== undefined && /^[\s>]*$/.test(text.slice(end, rangeOf(next.node).start))
}

function subtree(task: Task): Task[] {
  return [task, ...task.children.flatMap(subtree)]
}

/**
 * The copy moves later tasks down one position, so an `[after:3]` that meant one of them is changed to go on meaning it.
 * Inside the copy, a subtask waits for the copy of its target.
 */
function keepDependencies(before: Document, task: Task, result: string): string {
  const old = itemsOf(before)
  if (!old.some((item) => item.after)) return result

  const document = openDocument(result, before.settings)
  const items = itemsOf(document)
  const size = subtree(task).length
  const from = old.indexOf(task)
  const moved = new Map(old.map((item, index) => [item, items[index < from + size ? index : index + size]]))
  const copies = new Map(subtree(task).map((item, index) => [item, items[from + size + index]]))
  const changes: Change[] = []
  const point = (item: Task | undefined, target: Task | undefined): void => {
    if (item && target && item.after !== target)
      changes.push(...replaceFields(document, item, 'after', formatField('after', encodeValue(target.id, 'markdown'))))
  }

  for (const item of old) {
    if (!item.after) continue
    point(moved.get(item), moved.get(item.after))
    point(copies.get(item), copies.get(item.after) ?? moved.get(item.after))
  }
  return applyChanges(result, changes)
}
