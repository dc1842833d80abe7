import type {Item, Section} from './model.js'
import {placeOf} from './problems.js'
import {quote} from './quote.js'
import type {TextProblem} from './types.js'

/** Set `after` on items: looked up in their own checklist, then among the explicit ids of the file. */
export function resolveDependencies(
  sections: readonly Section[],
  indexes: ReadonlyArray<ReadonlyMap<string, Item>>,
  problems: TextProblem[]
): void {
  const explicit = new Map<string, Item>()
  const dependents: Item[] = []
  const report = (item: Item, ruleId: string, reason: string): void => {
    problems.push({ruleId, reason, place: placeOf(item, 'after')})
  }

  for (const section of sections) {
    for (const item of section.items)
      if (item.values.id === item.id && !explicit.has(item.id)) explicit.set(item.id, item)
  }

  for (const [index, section] of sections.entries()) {
    for (const item of section.items) {
      const id = item.values.after
      if (id === undefined) continue
      item.after = indexes[index]?.get(id) ?? explicit.get(id)
      if (item.after) dependents.push(item)
      else
        report(
          item,
          'unknown-after',
          `Unexpected unknown id ${quote(id)} in \`after\`, expected the id of a task in this file`
        )
    }
  }

  for (const cycle of findCycles(dependents, (item) => item.after)) {
    const last = cycle[0] as Item
    last.after = undefined
    report(last, 'dependency-cycle', describeCycle(cycle.map((item) => item.id)))
  }
}

/**
 * Find the cycles among nodes that each point to at most one other, in linear time and without recursion.
 * Each cycle starts at its member that comes last in `nodes`.
 */
export function findCycles<Node>(nodes: readonly Node[], next: (node: Node) => Node | undefined): Node[][] {
  const order = new Map(nodes.map((node, index) => [node, index]))
  const walkOf = new Map<Node, number>()
  const cycles: Node[][] = []

  for (const [walk, first] of nodes.entries()) {
    const path: Node[] = []
    let node: Node | undefined = first
    for (; node !== undefined && !walkOf.has(node); node = next(node)) {
      walkOf.set(node, walk)
      path.push(node)
    }
    if (node === undefined || walkOf.get(node) !== walk) continue

    const members = path.slice(path.indexOf(node))
    const rank = (index: number): number => order.get(members[index] as Node) ?? -1
    let last = 0
    for (const index of members.keys()) if (rank(index) > rank(last)) last = index
    cycles.push([...members.slice(last), ...members.slice(0, last)])
  }

  return cycles
}

export function describeCycle(ids: readonly string[]): string {
  const shown = ids.slice(0, 50).map(quote)
  if (ids.length > shown.length) shown.push(`${ids.length - shown.length} more`)
  return `Unexpected cycle ${[...shown, shown[0]].join(' → ')}, expected \`after\` to lead to a task that can come first`
}
