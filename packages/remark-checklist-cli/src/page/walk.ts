import type {Element, Parents} from 'hast'

/** Visit each element, in the order of the page. It keeps its own stack, because raw HTML can nest without limit. */
export function visitElements(tree: Parents, visitor: (node: Element, parent: Parents) => void): void {
  const stack = [{parent: tree, next: 0}]
  for (let level = stack.at(-1); level; level = stack.at(-1)) {
    const node = level.parent.children[level.next++]
    if (!node) stack.pop()
    else if (node.type === 'element') {
      visitor(node, level.parent)
      stack.push({parent: node, next: 0})
    }
  }
}
