import {listAlternatives, quote} from 'checklist-format/internal/base'
import {ancestorsOf, isOpen, stateOf, subtreeOf} from 'checklist-format/internal/model'
import {isUnder, matchesText} from 'checklist-format/internal/rows'
import type {State} from 'checklist-format/internal/syntax'
import {boardEnd} from '../source/boundaries.js'
import {type Document, rangeOf, type Task} from '../source/document.js'
import {findHeadings} from '../source/headings.js'
import {rowOf} from '../source/table.js'

export interface Conditions {
  /** A part of the text, in any case. Default: any text. */
  readonly match?: string | null | undefined
  /** A heading above the task, by its text or as `#anchor`. Default: any heading. */
  readonly under?: string | null | undefined
  /** The states of which the task must have one. Default: any state. */
  readonly ifState?: readonly State[] | null | undefined
}

/** What the tasks are selected for: to give them a state, to change something else, or to move them. */
export type Purpose = State | 'change' | 'move'

/** Whether a task has the text and the heading that were asked for. */
export function fits(task: Task, {match, under}: Conditions): boolean {
  return (!match || matchesText(task, match)) && (!under || isUnder(task.section, under))
}

export function hasState(task: Task, {ifState}: Conditions): boolean {
  return !ifState || ifState.includes(stateOf(task))
}

/** Every task that passes the conditions. `note` gets what the user may not expect. */
export function selectAll(
  document: Document,
  conditions: Conditions,
  purpose: Purpose,
  note: (reason: string) => void
): Task[] {
  const {under, ifState} = conditions
  const tasks = document.items.filter((task) => !task.group && fits(task, conditions) && hasState(task, conditions))
  const anchors = under && tasks.length > 1 ? findHeadings(document.model, under).map(({anchor}) => anchor) : []
  if (anchors.length > 1)
    note(`${quote(String(under))} means ${anchors.length} headings; ${listAlternatives(anchors)} would mean one`)

  if (purpose === 'move') {
    // The archive of a Kanban board is where its tasks end up.
    const end = under ? Infinity : boardEnd(document, 0)
    const inLanes = tasks.filter(({node}) => rangeOf(node).start < end)
    return ifState?.every((state) => state === 'done' || state === 'cancelled') ? finishedOf(inLanes) : inLanes
  }

  // Work that was called off has not been done, so it is ticked only if `ifState` asks for that.
  const chosen = purpose === 'done' && !ifState ? tasks.filter((task) => stateOf(task) !== 'cancelled') : tasks
  const left = tasks.length - chosen.length
  if (left > 0)
    note(`Left ${left} cancelled ${left === 1 ? 'task' : 'tasks'} unticked; --if-state cancelled selects those`)
  return chosen
}

/** An archive takes only what is finished as a whole: no task with open subtasks, and no step of a task that stays. */
function finishedOf(tasks: readonly Task[]): Task[] {
  const selected = new Set(tasks)
  return tasks.filter(
    (task) =>
      rowOf(task).every((box) => selected.has(box)) &&
      ancestorsOf(task).every((parent) => parent.group) &&
      subtreeOf(task).every((item) => item.group || !isOpen(item))
  )
}
