import {isBefore} from '../dates/date.js'
import type {Item} from './item.js'
export function isRequired(item: Item): boolean {
  return !item.group && !item.optional && item.status !== 'cancelled'
}

export function isOpen(item: Item): boolean {
  return !item.done && item.status !== 'cancelled'
}

/** Whether an open item waits for another, itself or through what it is part of. */
export function isBlocked(item: Item): boolean {
  if (!isOpen(item)) return false
  for (let waiting: Item | undefined = item; waiting; waiting = waiting.parent) {
    if (waiting !== item && !isOpen(waiting)) continue
    // A task that waits for one of its own subtasks does not hold those up.
    if (waiting.after && isOpen(waiting.after) && (waiting === item || !isInside(waiting.after, waiting))) return true
  }
  return false
}

function isInside(item: Item, outer: Item): boolean {
  return item.parent !== undefined && (item.parent === outer || isInside(item.parent, outer))
}

export function isOverdue(item: Item, today: string | undefined): boolean {
  const {due} = item.values
  return today !== undefined && due !== undefined && isOpen(item) && isBefore(due, today)
}

/** How many required tasks below an item are not done. */
export function countOpenBelow({children}: Item): number {
  return children.reduce((sum, item) => sum + Number(isRequired(item) && !item.done) + countOpenBelow(item), 0)
}

/** The written tags, then those that the box stands for. */
export function tagsOf(item: Item): string[] {
  if (!item.values.tags && !item.optional && !item.status) return []
  const tags = new Set(item.values.tags)
  if (item.optional) tags.add('optional')
  if (item.status) tags.add(item.status)
  return [...tags]
}
