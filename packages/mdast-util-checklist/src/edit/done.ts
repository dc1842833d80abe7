import {quote} from 'checklist-format/internal/base'
import {countOpenBelow} from 'checklist-format/internal/model'
import type {State} from 'checklist-format/internal/syntax'
import {removeStrike, setBox} from './box.js'
import {keepDependencies} from './dependencies.js'
import {applyChanges, type Change, type Document, itemsOf, syntaxOf, type Task} from './document.js'
import {inPlace, setField} from './fields.js'
import {copiedWith, insertCopy, planCopy} from './next-copy.js'
import {slotsOf} from './slots.js'

export interface DoneResult {
  source: string
  /** What the user may not expect. */
  notes: string[]
  /** The items that a copy has added: how many, and the place of the first among all. */
  added?: {count: number; index: number}
}

export function editDone(document: Document, task: Task, done: boolean, today: string | undefined): DoneResult {
  const {text, mark} = document
  const name = quote(task.text)
  if (task.group)
    throw new Error(
      `Cannot tick the group ${name} on line ${task.position?.start.line}: it has no box, and is done when its tasks are`
    )
  if (done ? task.done : !task.done && !task.node.status)
    return {source: mark + text, notes: [`${name} is already ${done ? 'done' : 'open'}`]}

  const day = today?.slice(0, 10)
  const changes = inPlace(document, task, setState(document, task, done ? 'done' : 'open', day))
  const notes = done ? describeSurprises(document, task) : []
  const next = done ? planCopy(document, task, day) : undefined
  if (!next) return {source: mark + applyChanges(text, changes), notes}

  const result = applyChanges(text, [...changes, insertCopy(document, task, next)])
  notes.push(`Added the next ${name}${next.date ? `, ${next.key === 'due' ? 'due' : 'for'} ${next.date}` : ''}`)
  const copied = copiedWith(task)
  const added = {
    count: copied.length,
    index: itemsOf(document).indexOf(copied[0] as Task) + (next.above ? 0 : copied.length)
  }
  return {source: mark + keepDependencies(document, task, result, added.index), notes, added}
}

/** The box, and the dates that a dialect keeps of a state. */
export function setState(document: Document, task: Task, state: State, today: string | undefined): Change[] {
  const changes = [setBox(document, task, state), ...(state === 'done' ? [] : removeStrike(document, task))]
  if (!syntaxOf(document, task).stamps) return changes
  if (state === 'done' ? today : task.done)
    changes.push(...setField(document, task, 'completed', state === 'done' && today ? [today] : []))
  if (state === 'cancelled' ? today : task.node.status === 'cancelled')
    changes.push(...setField(document, task, 'cancelledOn', state === 'cancelled' && today ? [today] : []))
  return changes
}

function describeSurprises(document: Document, task: Task): string[] {
  const name = quote(task.text)
  const open = countOpenBelow(task)
  const unread = task.values.recur ? undefined : slotsOf(document, task).find(({key}) => key === 'recur')
  return [
    open > 0 && `${name} has ${open} open ${open === 1 ? 'subtask' : 'subtasks'}`,
    unread && `No next ${name} was added, as ${quote(document.text.slice(unread.start, unread.end))} cannot be read`
  ].filter((note) => typeof note === 'string')
}
