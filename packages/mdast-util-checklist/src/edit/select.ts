import {checkOptions, isRecord} from 'checklist-format/internal/base'
import {isOpen} from 'checklist-format/internal/model'
import {isUnder, matchesText} from 'checklist-format/internal/rows'
import type {State} from 'checklist-format/internal/syntax'
import {addRowDetails} from '../read/row-details.js'
import type {Document, Task} from './document.js'
import {Family} from './family.js'
import {findReferenced, type TaskReference} from './find-task.js'
import {stateOf} from './state.js'
import {rowOf} from './table.js'
import {states} from './update.js'

/** Selects every task that passes the given conditions. */
interface AllTasks {
  readonly all: true
  /** A part of the text, in any case. Default: any text. */
  readonly match?: string | null | undefined
  /** A heading above the task. Default: any heading. */
  readonly under?: string | null | undefined
  /** The states of which the task must have one. Default: any state. */
  readonly ifState?: readonly State[] | null | undefined
}

/** One task, several, or all that pass some conditions. */
export type TaskSelection = TaskReference | readonly TaskReference[] | AllTasks

/** What the tasks are selected for: to give them a state, to change something else, or to move them. */
export type Purpose = State | 'change' | 'move'

/** @throws If a reference fits no task, or more than one. */
export function selectTasks(document: Document, selection: TaskSelection, purpose: Purpose): Task[] {
  if (!isRecord(selection) || !('all' in selection))
    return findReferenced(document, [selection as TaskReference].flat())
  const all = {test: (value: unknown) => value === true, expected: '`true`'}
  checkOptions(
    'the selection',
    {...selection, all: selection.all ?? false},
    {all, match: 'string', under: 'string', ifState: {arrayOf: states}}
  )

  const {match, under, ifState} = selection as unknown as AllTasks
  if (match || under) addRowDetails(document.model, document.text)
  const tasks = document.items.filter(
    (task) =>
      !task.group &&
      (!match || matchesText(task, match)) &&
      (!under || isUnder(task.section, under)) &&
      (!ifState || ifState.includes(stateOf(task)))
  )
  // Work that was called off has not been done, so it is ticked only if `ifState` asks for that.
  if (purpose === 'done' && !ifState) return tasks.filter((task) => stateOf(task) !== 'cancelled')
  const archives = purpose === 'move' && ifState?.every((state) => state === 'done' || state === 'cancelled')
  return archives ? finishedOf(tasks, new Family(document)) : tasks
}

/** An archive takes only what is finished as a whole: no task with open subtasks, and no step of a task that stays. */
function finishedOf(tasks: readonly Task[], family: Family): Task[] {
  const selected = new Set(tasks)
  return tasks.filter(
    (task) =>
      rowOf(task).every((box) => selected.has(box)) &&
      family.ancestorsOf(task).every((parent) => parent.group) &&
      family.subtreeOf(task).every((item) => item.group || !isOpen(item))
  )
}
