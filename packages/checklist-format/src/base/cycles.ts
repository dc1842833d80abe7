import {quote} from './quote.js'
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
