import {quote} from 'checklist-format/internal/base'
import {countOpenBelow, isBlocked} from 'checklist-format/internal/model'
import {setBox} from './box.js'
import {keepDependencies} from './dependencies.js'
import {applyChanges, type Document, type Task} from './document.js'
import {findFields} from './fields.js'
import {insertCopy, planCopy} from './next-copy.js'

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

  const change = setBox(document, task, done)
  const notes = done ? describeSurprises(document, task) : []
  const next = done ? planCopy(task, today?.slice(0, 10)) : undefined
  if (!next) return {source: mark + applyChanges(text, [change]), notes}

  const result = applyChanges(text, [change, insertCopy(document, task, next)])
  notes.push(`Added the next ${name}${next.due ? `, due ${next.due}` : ''}`)
  return {source: mark + keepDependencies(document, task, result), notes}
}

function describeSurprises(document: Document, task: Task): string[] {
  const name = quote(task.text)
  const open = countOpenBelow(task)
  const [unread] = task.values.recur ? [] : findFields(document, task, 'recur')
  return [
    isBlocked(task) && `${name} was blocked${task.after ? ` by ${quote(task.after.text)}` : ''}`,
    open > 0 && `${name} has ${open} open ${open === 1 ? 'subtask' : 'subtasks'}`,
    unread && `No next ${name} was added, as ${quote(document.text.slice(unread.start, unread.end))} cannot be read`
  ].filter((note) => typeof note === 'string')
}
