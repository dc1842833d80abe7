import {type Item, isBlocked, isOpen, isOverdue, itemsIn, withInherited} from 'checklist-format/internal/model'
import {addTo, type Overview} from './overview.js'
import {leftOut} from './words.js'

/** `to` comes after `from`. */
export interface Edge {
  from: Item
  to: Item
}

export type Standing = 'done' | 'cancelled' | 'overdue' | 'blocked' | 'open'

/** The dependencies of the chosen tasks, and of the groups that they are in. */
export function findEdges({files, tasks}: Overview): Edge[] {
  const chosen = new Set<Item>()
  for (const {item} of tasks) {
    if (item.dependencies.length > 0) chosen.add(item)
    for (let above = item.parent; above; above = above.parent) if (above.group) chosen.add(above)
  }
  return files.flatMap(itemsIn).flatMap((to) => (chosen.has(to) ? targetsOf(to).map((from) => ({from, to})) : []))
}

/** The tasks that a task comes after, each once. */
export function targetsOf({dependencies}: Item): Item[] {
  const targets = dependencies.flatMap(({target}) => target ?? [])
  return targets.length > 1 ? [...new Set(targets)] : targets
}

export function nodesOf(edges: readonly Edge[]): Item[] {
  const nodes = new Set<Item>()
  for (const {from, to} of edges) nodes.add(from).add(to)
  return [...nodes]
}

/**
 * Cut a graph down to at most `limit` tasks, and twice as many arrows. What is still open is kept, from its start.
 * `cut` is how much is left out, and `note` says that in English.
 */
export function cutGraph(
  all: Edge[],
  limit: number
): {edges: Edge[]; note?: string; cut?: [count: number, noun: string]} {
  if (limit === Number.POSITIVE_INFINITY) return {edges: all}
  const size = nodesOf(all).length
  if (size <= limit && all.length <= limit * 2) return {edges: all}
  const open = all.filter(({from, to}) => isOpen(from) && isOpen(to))
  const edges = followFromStarts(open.length > 0 ? open : all, limit)
  const omitted = size - nodesOf(edges).length
  const cut: [number, string] = omitted > 0 ? [omitted, 'task'] : [all.length - edges.length, 'arrow']
  return {edges, note: leftOut(...cut), cut}
}

/** From each task that waits for nothing, follow what it holds up. Those that hold up most come first. */
function followFromStarts(all: readonly Edge[], limit: number): Edge[] {
  const leaving = new Map<Item, Edge[]>()
  for (const edge of all) addTo(leaving, edge.from, edge)
  const waiting = new Set(all.map(({to}) => to))
  const starts = [...leaving]
    .filter(([item]) => !waiting.has(item))
    .sort(([, left], [, right]) => right.length - left.length)
  const nodes = new Set<Item>()
  const edges: Edge[] = []

  /** Returns whether the edge was taken, and leads to a task that is new. */
  function take(edge: Edge): boolean {
    const isNew = !nodes.has(edge.to)
    if (edges.length === limit * 2 || nodes.size + Number(!nodes.has(edge.from)) + Number(isNew) > limit) return false
    nodes.add(edge.from).add(edge.to)
    edges.push(edge)
    return isNew
  }

  for (const [start] of starts) {
    const reached = [start]
    for (const item of reached) for (const edge of leaving.get(item) ?? []) if (take(edge)) reached.push(edge.to)
  }
  return edges
}

/** The one word that matters most about a task. */
export function standingOf(item: Item, {today, inherit, isHidden}: Overview): Standing {
  if (!isOpen(item)) return item.done ? 'done' : 'cancelled'
  if (isHidden(item)) return 'open'
  if (isOverdue(inherit ? withInherited(item) : item, today)) return 'overdue'
  return isBlocked(item) ? 'blocked' : 'open'
}
