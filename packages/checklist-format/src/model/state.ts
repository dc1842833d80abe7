import {isBefore} from '../dates/date.js'
import type {State} from '../syntax/syntax.js'
import {ancestorsOf, type Item} from './item.js'

/** Whether an item counts towards progress. */
export function isRequired(item: Item): boolean {
  return !item.group && !item.optional && item.status !== 'cancelled'
}

export function isOpen(item: Item): boolean {
  return !item.done && item.status !== 'cancelled'
}

export function stateOf(item: Item): State {
  return item.done ? 'done' : (item.status ?? 'open')
}

export function isBlocked(item: Item): boolean {
  return findBlocker(item, () => true) !== undefined
}

/** All the open items that an open item waits for. */
export function blockersOf(item: Item): Item[] {
  const blockers = new Set<Item>()
  findBlocker(item, (blocker) => !blockers.add(blocker))
  return [...blockers]
}

/** An item waits for its own dependencies, and for those of the items that it is part of. */
function findBlocker(item: Item, accept: (blocker: Item) => boolean): Item | undefined {
  if (!isOpen(item)) return
  for (let waiting: Item | undefined = item; waiting; waiting = waiting.parent) {
    if (!isOpen(waiting)) continue
    // A task that waits for one of its own subtasks does not block its subtasks.
    for (const {target} of waiting.dependencies)
      if (target && isOpen(target) && (waiting === item || !ancestorsOf(target).includes(waiting)) && accept(target))
        return target
  }
}

export function isOverdue(item: Item, today: string | undefined): boolean {
  const {due} = item.values
  return today !== undefined && due !== undefined && isOpen(item) && isBefore(due, today)
}

/** How many required tasks below an item are not done. */
export function countOpenBelow({children}: Item): number {
  return children.reduce((sum, item) => sum + Number(isRequired(item) && !item.done) + countOpenBelow(item), 0)
}

/** The written tags, followed by the tags that describe the box, such as `optional`. */
export function tagsOf(item: Item): string[] {
  if (!item.values.tags && !item.optional && !item.status) return []
  const tags = new Set(item.values.tags)
  if (item.optional) tags.add('optional')
  if (item.status) tags.add(item.status)
  return [...tags]
}

/** Copy an item, and fill in a missing due date, assignee or priority from the nearest parent that has one. */
export function withInherited<Node>(item: Item<Node>): Item<Node> {
  if (!item.parent) return item
  const above = withInherited(item.parent).values
  const {due = above.due, assignee = above.assignee, pri = above.pri} = item.values
  return {...item, values: {...item.values, due, assignee, pri}}
}
