import {quote} from './quote.js'

interface Cycle<Node, Edge> {
  /** The edge to remove to break this cycle. It starts at the first member. */
  edge: Edge
  /** The nodes of the cycle. Of a long cycle, only the first ones are listed. */
  members: Node[]
  length: number
}

const shownMembers = 50

/**
 * Find the edges to remove so that a graph has no cycle, in linear time and without recursion.
 * In a cycle with no branch, the edge of the member that comes last in `nodes` is chosen.
 */
export function findCycles<Node, Edge>(
  nodes: readonly Node[],
  edgesOf: (node: Node) => readonly Edge[],
  targetOf: (edge: Edge) => Node | undefined
): Array<Cycle<Node, Edge>> {
  const order = new Map(nodes.map((node, index) => [node, index]))
  // The index of each node in `path`, or `-1` once everything that it leads to has been visited.
  const depths = new Map<Node, number>()
  const path: Array<{node: Node; next: number; lastBranch: number}> = []
  const cycles: Array<Cycle<Node, Edge>> = []

  function enter(node: Node): void {
    depths.set(node, path.length)
    path.push({node, next: 0, lastBranch: edgesOf(node).length > 1 ? path.length : (path.at(-1)?.lastBranch ?? -1)})
  }

  function close(depth: number): void {
    const length = path.length - depth
    const at = (index: number) => path[depth + (index % length)] as (typeof path)[number]
    let first = length - 1
    if (at(first).lastBranch < depth)
      for (let index = 0; index < length; index++)
        if (Number(order.get(at(index).node)) > Number(order.get(at(first).node))) first = index
    const members = Array.from({length: Math.min(length, shownMembers)}, (_, index) => at(first + index).node)
    cycles.push({edge: edgesOf(at(first).node)[at(first).next - 1] as Edge, members, length})
  }

  for (const root of nodes) {
    if (!depths.has(root)) enter(root)
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const edge = edgesOf(top.node)[top.next++]
      const target = edge === undefined ? undefined : targetOf(edge)
      const depth = target === undefined ? -1 : depths.get(target)
      if (edge === undefined) {
        depths.set(top.node, -1)
        path.pop()
      } else if (depth === undefined) enter(target as Node)
      else if (depth !== -1) close(depth)
    }
  }

  return cycles
}

export function describeCycle(ids: readonly string[], length: number): string {
  const shown = ids.map(quote)
  if (length > shown.length) shown.push(`${length - shown.length} more`)
  return `Unexpected cycle ${[...shown, shown[0]].join(' → ')}, expected \`after\` to lead to a task that can come first`
}
