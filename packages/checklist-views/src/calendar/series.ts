import {type Item, isOpen} from 'checklist-format/internal/model'
import {addTo} from '../overview/overview.js'

/**
 * Group the occurrences of each recurring task, from the oldest to the current one. Any other task is a series of one.
 * This is stricter than the `Series` of the edits, and must stay so: stored UIDs depend on which tasks are grouped.
 * Ticking a recurring task leaves it in the file and adds an open copy, with copies of its subtasks.
 */
export function findSeries(tasks: readonly Item[]): Item[][] {
  const alike = new Map<string | Item, Item[]>()
  for (const task of tasks) {
    // Each copy has one repeat less to go.
    const rule = recurringOf(task)?.values.recur?.replace(/COUNT=\d+/i, '')
    addTo(alike, rule === undefined ? task : `${describePlace(task)}\n${task.text.normalize()}\n${rule}`, task)
  }

  const all: Item[][] = []
  for (const group of alike.values()) {
    let series: Item[] = []
    for (const task of oldestFirst(group)) {
      if (series.length === 0 || !isCopyOf(task, series.at(-1) as Item)) {
        series = []
        all.push(series)
      }
      series.push(task)
    }
  }
  return all
}

/** A copy comes from a task that was ticked, and does not repeat its id. */
function isCopyOf(task: Item, previous: Item): boolean {
  const ticked = recurringOf(previous) as Item
  return !isOpen(ticked) && ticked !== recurringOf(task) && task.values.id !== task.id
}

/** The heading and parents of a task, and its assignees. */
export function describePlace(item: Item): string {
  const above = item.outer ? `${describePlace(item.outer)} ${item.outer.text}` : item.section.title
  return `${above}\n${item.values.assignee ?? ''}`
}

/** The copy of a recurring task goes below it, or in some dialects above it. */
export function oldestFirst(items: Item[]): Item[] {
  const [top, bottom] = [items[0], items.at(-1)].map(recurringOf)
  if (!top || !bottom) return items
  const dateOf = ({values}: Item): string => values.due ?? values.scheduled ?? values.start ?? values.completed ?? ''
  const upwards = isOpen(top) === isOpen(bottom) ? dateOf(top) > dateOf(bottom) : isOpen(top)
  return upwards ? items.toReversed() : items
}

function recurringOf(item: Item | undefined): Item | undefined {
  return !item || item.values.recur ? item : recurringOf(item.outer)
}
