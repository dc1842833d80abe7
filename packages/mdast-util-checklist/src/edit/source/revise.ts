import type {Range} from 'checklist-format/internal/base'
import {applyChanges, type Change, type Document, inOrder, nameOf, openDocument, type Task} from './document.js'
import {startOf} from './layout.js'
import {rowOf} from './table.js'

// Every edit goes through `revise`: it changes the text, parses it again, and compares all tasks with what they were.

/** What a set of changes is allowed to do. */
interface Intent {
  /** What is being done, to follow "Cannot" in an error. */
  action: string
  /** The tasks whose text, fields or state may differ afterwards. */
  edited?: Iterable<Task>
  /** The tasks that the changes take out. */
  removed?: ReadonlySet<Task>
  /** Checks one of the edited tasks. */
  isAsMeant?(before: Task, after: Task, document: Document): boolean
}

export interface Revision {
  document: Document
  /** Each task that was there before, to the same task in `document`. */
  follow: Map<Task, Task>
  /** The tasks in the changes that have `adds`. */
  added: Task[]
}

/** @throws If a task would read differently in a way that was not intended. */
export function revise(before: Document, changes: readonly Change[], intent: Intent): Revision {
  const result = tryRevise(before, changes, intent)
  if (typeof result === 'string') throw new Error(`Cannot ${intent.action}: ${result}`)
  return result
}

/** As `revise`, but returns the reason instead of throwing. */
export function tryRevise(before: Document, changes: readonly Change[], intent: Intent): Revision | string {
  if (changes.length === 0)
    return {document: before, follow: new Map(before.items.map((item) => [item, item])), added: []}
  const document = openDocument(before.mark + applyChanges(before.text, changes), before.settings)
  const {added, kept} = splitItems(document, addedRanges(changes))
  const staying = before.items.filter((item) => !intent.removed?.has(item))
  const follow = new Map(staying.map((item, index) => [item, kept[index] as Task]))
  const edited = new Set([...(intent.edited ?? [])].flatMap(rowOf))

  const damaged = staying.find((item) => {
    const now = follow.get(item)
    if (!now || now.group !== item.group || now.outer !== (item.outer && follow.get(item.outer))) return true
    return edited.has(item) ? intent.isAsMeant?.(item, now, document) === false : !readsTheSame(item, now)
  })
  if (!damaged && kept.length === staying.length) return {document, follow, added}
  // When an edited task is gone, the next one takes its place, and the damage shows further down.
  const culprit = kept.length < staying.length && edited.size === 1 ? [...edited][0] : damaged
  if (!culprit) return 'other text would be read as a task after that change'
  return edited.has(culprit)
    ? `the task ${nameOf(culprit)} would no longer read as one with that change, or would lose words`
    : `that would also change the task ${nameOf(culprit)}`
}

/** Whether two tasks have the same text, notes, state and fields. */
function readsTheSame(left: Task, right: Task): boolean {
  return (
    left.text === right.text &&
    left.notes === right.notes &&
    (left.group || left.done === right.done) &&
    left.status === right.status &&
    left.optional === right.optional &&
    JSON.stringify(left.values) === JSON.stringify(right.values)
  )
}

/** Where the changes that add tasks are in the new text. */
function addedRanges(changes: readonly Change[]): Range[] {
  const ranges: Range[] = []
  let read = 0
  let written = 0
  for (const {start, end, value, adds} of inOrder(changes)) {
    written += Math.max(start - read, 0)
    if (adds) ranges.push({start: written, end: written + value.length})
    written += value.length
    read = Math.max(end, read)
  }
  return ranges
}

function splitItems({items, text}: Document, ranges: readonly Range[]): {added: Task[]; kept: Task[]} {
  if (ranges.length === 0) return {added: [], kept: items}
  const added: Task[] = []
  const kept: Task[] = []
  let index = 0
  for (const item of items) {
    const start = item.position ? startOf(text, item.node) : -1
    while ((ranges[index]?.end ?? Infinity) <= start) index++
    ;(start >= (ranges[index]?.start ?? Infinity) ? added : kept).push(item)
  }
  return {added, kept}
}

/** An edit of some tasks of one source, which takes one step after another. Each step parses the source once. */
export class Edit {
  /** The source as it is after the steps so far. */
  document: Document
  /** The tasks that the edit is about, in `document`. */
  tasks: Task[]
  /** Each task of the source that the edit started from, to the same task in `document`. */
  follow: Map<Task, Task>
  /** The tasks in `document` that a step has changed or added. */
  changed = new Set<Task>()
  /** What the user may not expect. */
  readonly notes: string[] = []

  constructor(document: Document, tasks: readonly Task[] = []) {
    this.document = document
    this.follow = new Map(document.items.map((item) => [item, item]))
    this.tasks = this.inFileOrder(tasks)
  }

  inFileOrder(tasks: Iterable<Task>): Task[] {
    const wanted = new Set(tasks)
    return this.document.items.filter((item) => wanted.has(item))
  }

  /**
   * Take a step that changes some tasks where they are. The boxes of a table row share their text and fields, so
   * `change` is called once for each row.
   */
  changeEach(tasks: Iterable<Task>, change: (task: Task) => Change[], intent: Omit<Intent, 'edited'>): void {
    const edited: Task[] = []
    const changes = [...new Set([...tasks].map((task) => rowOf(task)[0] as Task))].flatMap((task) => {
      const own = change(task).filter(({start, end, value}) => this.document.text.slice(start, end) !== value)
      if (own.length > 0) edited.push(task)
      return own
    })
    if (changes.length > 0) this.accept(revise(this.document, changes, {...intent, edited}), edited.flatMap(rowOf))
  }

  /** Go on from a revision of `document`. */
  accept({document, follow, added}: Revision, changed: readonly Task[] = []): void {
    const now = (tasks: Iterable<Task>): Task[] => [...tasks].flatMap((task) => follow.get(task) ?? [])
    this.document = document
    this.tasks = now(this.tasks)
    this.changed = new Set([...now(this.changed), ...now(changed), ...added])
    for (const [first, task] of this.follow) {
      const next = follow.get(task)
      if (next) this.follow.set(first, next)
      else this.follow.delete(first)
    }
  }
}
