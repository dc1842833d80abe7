import {quote, untitled} from 'checklist-format/internal/base'
import {countOpenBelow, isOpen, stateOf} from 'checklist-format/internal/model'
import type {State} from 'checklist-format/internal/syntax'
import {markFor, removeStrike, setBox} from '../fields/box.js'
import {setField} from '../fields/fields.js'
import {slotsOf} from '../fields/slots.js'
import {type Change, type Document, syntaxOf, type Task} from '../source/document.js'
import {type Edit, revise} from '../source/revise.js'
import {inPlace, itemsInBlock, rowOf} from '../source/table.js'
import {cascadeDone, cascadeOpen} from './cascade.js'
import {linkCopies} from './link-copies.js'
import {insertCopy, type Next, planCopy} from './next-copy.js'
import {Series} from './series.js'

export interface StateOptions {
  /** The date, such as `'2027-03-01'`. */
  readonly today?: string | null | undefined
  readonly cascade?: boolean | null | undefined
  /** The states that a subtask must have for `cascade` to change it. Default: any. */
  readonly ifState?: readonly State[] | null | undefined
  /** Whether the tasks were selected in bulk, so that one which already has the state needs no note. */
  readonly all?: boolean | undefined
}

/** Give the tasks of an edit a state. A recurring task that becomes done gets an open copy. */
export function changeState(edit: Edit, state: State, {today, cascade, ifState, all}: StateOptions): void {
  const day = today?.slice(0, 10)
  if (cascade && (state === 'done' || state === 'open'))
    edit.tasks = edit.inFileOrder(withCascade(edit, state, day, ifState))
  const group = edit.tasks.find((task) => task.group)
  if (group)
    throw new Error(
      `Cannot tick the group ${quote(group.text)} on line ${group.position?.start.line}: it has no box, and is done when its tasks are`
    )

  const differs = edit.tasks.map((task) => stateOf(task) !== state)
  const pending = (): Task[] => edit.tasks.filter((_, index) => differs[index])
  if (differs.includes(true)) {
    changeStateTags(edit, pending(), state)
    changeBoxes(edit, pending(), state, day)
  }

  const series = new Series(edit.document)
  for (const [index, task] of edit.tasks.entries()) {
    if (!differs[index] && !all) edit.notes.push(describeUnchanged(task, series))
    if (differs[index] && state === 'done') edit.notes.push(...describeSurprises(edit.document, task))
    if (differs[index] && state === 'open') edit.notes.push(...describeDuplicate(task, series))
  }
}

function withCascade(
  {document, tasks}: Edit,
  state: 'done' | 'open',
  day: string | undefined,
  ifState: StateOptions['ifState']
): Set<Task> {
  const mayChange = (task: Task): boolean => !ifState || ifState.includes(stateOf(task))
  if (state === 'open') return cascadeOpen(tasks, mayChange)
  const series = new Series(document)
  return cascadeDone(document, tasks, mayChange, (task) => planCopy(document, task, day, series) !== undefined)
}

function hasBoxFor(document: Document, task: Task, state: State): boolean {
  return markFor(state, syntaxOf(document, task)) !== undefined
}

/** A state that the syntax has no box for is written as a tag. The tag of the old state is removed. */
function changeStateTags(edit: Edit, tasks: readonly Task[], state: State): void {
  const {document} = edit
  const pending = new Set(tasks)

  function change(task: Task): Change[] {
    const boxed = hasBoxFor(document, task, state)
    const old = [...new Set(task.values.tags)]
    const tags = [...old.filter((tag) => tag !== 'in-progress' && tag !== 'cancelled'), ...(boxed ? [] : [state])]
    if (tags.join() === old.join()) return []
    if (tags.length === 0 && changesOnlyItsBox(task, state)) return []
    if (rowOf(task).every((box) => pending.has(box) || box.done))
      return inPlace(document, task, setField(document, task, 'tags', tags))
    // A ticked box outranks the tag, which the other boxes of the row still need.
    if (state === 'done') return []
    const named = rowOf(task).find((box) => pending.has(box)) as Task
    throw new Error(`Cannot make ${quote(named.text)} ${state}: that changes a tag, which all boxes of its row share`)
  }

  edit.changeEach(tasks, change, {action: `make the task ${state}`})
}

/** A task that is nothing but a tag would be no task without it. It can still be ticked and unticked, and keeps the tag. */
function changesOnlyItsBox(task: Task, state: State): boolean {
  return task.text === untitled && task.fields.length === 1 && state === (task.done ? 'open' : 'done')
}

function changeBoxes(edit: Edit, tasks: readonly Task[], state: State, day: string | undefined): void {
  const {document} = edit
  const series = new Series(document)
  const copies = state === 'done' ? planCopies(document, tasks, day, series) : new Map<Task, Next>()
  const following = copies.size > 0 ? nextSiblings(document) : undefined
  const changes = [
    ...tasks.flatMap((task) => inPlace(document, task, setState(document, task, state, day))),
    ...[...copies].map(([task, next]) => insertCopy(document, task, next, following?.get(task)))
  ]

  const pending = new Set(tasks)
  const action = `make the task ${state}`
  const revision = revise(document, changes, {
    action,
    edited: tasks,
    isAsMeant: (before, after) => !pending.has(before) || stateOf(after) === state || changesOnlyItsBox(before, state)
  })
  if (revision.added.length !== [...copies.keys()].flatMap(itemsInBlock).length)
    throw new Error(`Cannot ${action}: the copy of a recurring task would not be read as a task`)
  edit.accept(revision, tasks)
  if (copies.size > 0) linkCopies(edit, [...copies.keys()], revision, series)

  for (const [task, {key, date}] of copies)
    edit.notes.push(`Added the next ${quote(task.text)}${date ? `, ${key === 'due' ? 'due' : 'for'} ${date}` : ''}`)
}

/** The tasks that get a copy when these are ticked, in the order of the file. */
function planCopies(
  document: Document,
  tasks: readonly Task[],
  day: string | undefined,
  series: Series
): Map<Task, Next> {
  const ticked = new Set(tasks)
  const copies = new Map<Task, Next>()
  const inCopies = new Set<Task>()

  for (const task of tasks) {
    // The next occurrence of a subtask is part of the copy of its parent.
    if (!task.values.recur || inCopies.has(task)) continue
    // A row of a table is copied once, when its last open box is ticked.
    const boxes = rowOf(task)
    if (boxes.some((box) => !ticked.has(box) && isOpen(box)) || boxes.findLast((box) => ticked.has(box)) !== task)
      continue
    const next = planCopy(document, task, day, series)
    if (!next) continue
    copies.set(task, next)
    for (const item of itemsInBlock(task)) inCopies.add(item)
  }
  return copies
}

function nextSiblings({items, model}: Document): Map<Task, Task | undefined> {
  return new Map(
    [...model.sections, ...items].flatMap(({inner}) => inner.map((item, index) => [item, inner[index + 1]] as const))
  )
}

/** Change the box, and the date on which the task was done or cancelled where a dialect records that. */
function setState(document: Document, task: Task, wanted: State, today: string | undefined): Change[] {
  const state = hasBoxFor(document, task, wanted) ? wanted : 'open'
  const changes = [setBox(document, task, state), ...(state === 'done' ? [] : removeStrike(document, task))]
  const {stamps} = syntaxOf(document, task)
  const day = stamps ? today : undefined
  const mayHaveDates = stamps || task.values.completed !== undefined
  if (state === 'done' ? day : task.done && mayHaveDates)
    changes.push(...setField(document, task, 'completed', state === 'done' && day ? [day] : []))
  if (state === 'cancelled' ? day : task.node.status === 'cancelled' && mayHaveDates)
    changes.push(...setField(document, task, 'cancelledOn', state === 'cancelled' && day ? [day] : []))
  return changes
}

function describeUnchanged(task: Task, series: Series): string {
  const copy = task.done ? series.openCopyOf(task) : undefined
  return `${quote(task.text)} is already ${stateOf(task)}${copy ? `; its open copy is on line ${copy.position?.start.line}` : ''}`
}

/** Reopening a recurring task does not remove the copy that ticking it added. */
function describeDuplicate(task: Task, series: Series): string[] {
  const copy = series.openOf(task).find((other) => other !== task)
  return copy
    ? [
        `${quote(task.text)} repeats, and is also open on line ${copy.position?.start.line}; delete the one that you do not need`
      ]
    : []
}

function describeSurprises(document: Document, task: Task): string[] {
  const notes: string[] = []
  const open = countOpenBelow(task)
  if (open > 0) notes.push(`${quote(task.text)} has ${open} open ${open === 1 ? 'subtask' : 'subtasks'}`)
  // A field that cannot be read stays in the text.
  const unread =
    task.values.recur || !/recur|repeat|🔁/i.test(task.text)
      ? undefined
      : slotsOf(document, task).find(({key}) => key === 'recur')
  if (unread)
    notes.push(
      `No next ${quote(task.text)} was added, as ${quote(document.text.slice(unread.start, unread.end))} cannot be read`
    )
  return notes
}
