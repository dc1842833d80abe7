import type {Nodes, Root} from 'mdast'

/** The nodes from the root down to the one that holds a range. It uses a binary search, so that many messages in one long list stay cheap. */
export function ancestorsAt(tree: Root, start: number | undefined, end = start): Nodes[] {
  const ancestors: Nodes[] = [tree]
  if (start === undefined || end === undefined) return ancestors

  for (let node: Nodes = tree; 'children' in node && node.children; ) {
    const child = lastFrom(node.children, start)
    if (!child || (child.position?.end.offset ?? -1) < end) break
    ancestors.push(child)
    node = child
    if (child.type === 'listItem' && child.position?.start.offset === start) break
  }

  return ancestors
}

/** The last node that starts at or before an offset. Nodes without a position are passed over. */
function lastFrom(nodes: readonly Nodes[], offset: number): Nodes | undefined {
  let found: Nodes | undefined
  let low = 0
  let high = nodes.length - 1

  while (low <= high) {
    const middle = (low + high) >> 1
    let index = middle
    while (index <= high && nodes[index]?.position?.start.offset === undefined) index++
    if (index > high || (nodes[index]?.position?.start.offset as number) > offset) high = middle - 1
    else {
      found = nodes[index]
      low = index + 1
    }
  }

  return found
}

/** Whether brackets in a node cannot be a box or a field, as in code, math, links, HTML and front matter. */
export function isLiteral(node: Nodes): boolean {
  return (
    node.type !== 'text' &&
    ('value' in node || /^(?:link|image|definition|footnoteReference|textDirective)/.test(node.type))
  )
}
