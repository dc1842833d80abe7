import {type Item, isBlocked, isOpen, isOverdue, withInherited} from 'checklist-format/internal/model'
import {itemsIn} from 'checklist-format/internal/project'
import type {Overview} from './overview.js'

/** `to` comes after `from`. */
export interface Edge {
  from: Item
  to: Item
}

export type Standing = 'done' | 'cancelled' | 'overdue' | 'blocked' | 'open'

/** What the chosen tasks come after, and the groups that they are in. */
export function findEdges({files, tasks}: Overview): Edge[] {
  const chosen = new Set<Item>()
  for (const {item} of tasks) {
    chosen.add(item)
    for (let above = item.parent; above; above = above.parent) if (above.group) chosen.add(above)
  }
  return files
    .flatMap(({file}) => itemsIn(file))
    .filter((item) => item.dependencies.length > 0 && chosen.has(item))
    .flatMap((to) => [...new Set(to.dependencies.flatMap(({target}) => target ?? []))].map((from) => ({from, to})))
}

export function nodesOf(edges: readonly Edge[]): Item[] {
  return [...new Set(edges.flatMap(({from, to}) => [from, to]))]
}

/** The one word that matters most of a task. */
export function standingOf(item: Item, today: string, inherit: boolean): Standing {
  if (!isOpen(item)) return item.done ? 'done' : 'cancelled'
  if (isOverdue(inherit ? withInherited(item) : item, today)) return 'overdue'
  return isBlocked(item) ? 'blocked' : 'open'
}
