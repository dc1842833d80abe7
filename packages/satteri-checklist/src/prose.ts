import type {Node, Parent} from 'unist'

// Reading Sätteri's nodes costs more than all that the plugins do with them. So the sections that have no work are not read.

interface Context {
  parent(node: never): Node | undefined
  indexOf(node: never): number | undefined
}

/** The index of the child of the root that a node is in. */
export function blockIndexOf(node: Node, context: Context): number {
  const parent = context.parent(node as never)
  return parent && parent.type !== 'root' ? blockIndexOf(parent, context) : (context.indexOf(node as never) ?? 0)
}

/**
 * The indexes of the children of the root that are in a section with no work, which is all from one heading to the next.
 *
 * @param work The indexes of the children that have work. If one is a heading, so have the sections below it.
 * @param depthOf The level of a heading, and nothing for another node.
 */
export function findProse(
  {children}: Parent,
  work: ReadonlySet<number>,
  depthOf: (node: Node) => number | undefined
): Set<number> {
  const sections = [{blocks: [] as number[], hasWork: false}]
  let below = Infinity
  for (const [index, node] of children.entries()) {
    const depth = depthOf(node)
    if (depth && depth <= below) below = work.has(index) ? depth : Infinity
    if (depth) sections.push({blocks: [], hasWork: below < Infinity})
    const section = sections.at(-1) as (typeof sections)[number]
    section.hasWork ||= work.has(index)
    if (!depth) section.blocks.push(index)
  }
  return new Set(sections.flatMap(({blocks, hasWork}) => (hasWork ? [] : blocks)))
}
