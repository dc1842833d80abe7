import type {Element, Parents} from 'hast'

/** Visit each element, in the order of the page. `unist-util-visit` takes many times as long. */
export function visitElements(parent: Parents, visitor: (node: Element, parent: Parents) => void): void {
  for (const node of parent.children) {
    if (node.type !== 'element') continue
    visitor(node, parent)
    visitElements(node, visitor)
  }
}
