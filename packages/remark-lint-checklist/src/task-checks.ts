import type {TextProblem} from 'checklist-format'
import {listAlternatives, personKey, quote} from 'checklist-format/internal/base'
import {countOpenBelow, type Item, isOpen, isOverdue, isRequired, placeOf} from 'checklist-format/internal/model'
import {expectRule, skipsShortMonths} from 'checklist-format/internal/recurrence'

export interface CheckSettings {
  today: string | undefined
  /** The allowed names as they were written, by their `personKey`. */
  assignees: ReadonlyMap<string, string> | undefined
}

interface TaskProblem {
  reason: string
  /** Default: the whole task. */
  place?: TextProblem['place']
  /** Whether this is a warning even when its rule is set to `error`. */
  warningOnly?: true
}

export type TaskCheck = (task: Item, settings: CheckSettings) => TaskProblem | undefined

export const doneBeforeAfter: TaskCheck = (task) => {
  if (!task.done || task.group) return
  const {target, place} = task.dependencies.find(({target}) => target && isOpen(target)) ?? {}
  if (!target) return
  return {
    reason: `Unexpected done task that comes after the open task ${quote(target.text)}, expected that one to be done first`,
    place
  }
}

export const openSubtasks: TaskCheck = (task) => {
  const open = task.done && !task.group ? countOpenBelow(task) : 0
  if (open === 0) return
  return {
    reason: `Unexpected done task with ${open} open ${open === 1 ? 'subtask' : 'subtasks'}, expected its required subtasks to be done`
  }
}

export const recurrence: TaskCheck = (task) => {
  const {recur, scheduled, start, due = scheduled ?? start} = task.values
  const rule = recur && expectRule(recur)
  if (!rule) return
  const place = placeOf(task, 'recur')

  if (!due && !rule.whenDone && !task.recursWithoutDate)
    return {reason: 'Unexpected recurrence with no due date, expected a `[dd:]` to repeat from', place}
  if (due && !rule.clamps && !rule.whenDone && skipsShortMonths(rule, due))
    return {reason: 'Unexpected recurrence that skips short months, expected a day that each of its months has', place}
  if (rule.count && rule.until)
    return {
      reason: 'Unexpected recurrence with both `COUNT` and `UNTIL`, expected one of them, as calendars do',
      place,
      warningOnly: true
    }
  if (rule.frequency === 'WEEKLY' && rule.monthDays.length > 0)
    return {
      reason: 'Unexpected weekly recurrence with `BYMONTHDAY`, expected a monthly one, as calendars do',
      place,
      warningOnly: true
    }
}

export const overdue: TaskCheck = (task, {today}) => {
  if (!isOverdue(task, today)) return
  return {
    reason: `Unexpected open task that was due on \`${task.values.due}\`, expected it to be done or due on \`${today?.slice(0, 10)}\` or later`,
    place: placeOf(task, 'due')
  }
}

export const requireAssignee: TaskCheck = (task) => {
  if (isToDo(task) && !task.values.assignee)
    return {reason: 'Unexpected open task with no assignee, expected an `[a:]`'}
}

export const requireDue: TaskCheck = (task) => {
  if (isToDo(task) && !task.values.due) return {reason: 'Unexpected open task with no due date, expected a `[dd:]`'}
}

export const unknownAssignee: TaskCheck = (task, {assignees}) => {
  const names = task.values.assignee
  if (!names || !assignees) return
  const index = names.findIndex((name) => !assignees.has(personKey(name)))
  const name = names[index]
  if (!name) return
  const expected =
    assignees.size > 0 && assignees.size <= 10 ? listAlternatives([...assignees.values()]) : 'one from `assignees`'
  return {
    reason: `Unexpected assignee ${quote(name)}, expected ${expected}`,
    place: task.fields.filter(({key}) => key === 'assignee')[index]?.position
  }
}

export const requireDone: TaskCheck = (task) => {
  if (isToDo(task)) return {reason: `Unexpected open task ${quote(task.text)}, expected every required task to be done`}
}

function isToDo(task: Item): boolean {
  return isRequired(task) && !task.done
}
