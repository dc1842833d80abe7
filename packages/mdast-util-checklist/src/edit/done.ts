import {quote} from 'checklist-format/internal/base'
import {blockerOf, countOpenBelow} from 'checklist-format/internal/model'
import type {State} from 'checklist-format/internal/syntax'
import {removeStrike, setBox} from './box.js'
import {keepDependencies} from './dependencies.js'
import {applyChanges, type Change, type Document, syntaxOf, type Task} from './document.js'
import {inPlace, setField} from './fields.js'
import {insertCopy, planCopy} from './next-copy.js'
import {slotsOf} from './slots.js'

interface DoneResult {
  source: string
  /** What the user may not expect. */
  notes: string[]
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
  return {source: mark + keepDependencies(document, task, result, next.above), notes}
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
  const blocker = blockerOf(task)
  return [
    blocker && `${name} was blocked by ${quote(blocker.text)}`,
    open > 0 && `${name} has ${open} open ${open === 1 ? 'subtask' : 'subtasks'}`,
    unread && `No next ${name} was added, as ${quote(document.text.slice(unread.start, unread.end))} cannot be read`
  ].filter((note) => typeof note === 'string')
}
