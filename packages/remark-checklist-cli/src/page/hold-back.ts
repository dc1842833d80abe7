import type {Element, Parents} from 'hast'

const mark = /checklist-view-held-(\d+)/

/**
 * Empty the views of a page, as a sanitizer would remove their pictures. Call this before the page becomes hast.
 *
 * @returns A function that fills the views in again, once the page is sanitized.
 */
export function holdBack(views: readonly Element[]): (tree: Parents) => void {
  const held = views.map(({properties, children}, index) => {
    const {className} = properties
    properties.className = [`checklist-view-held-${index}`]
    return {className, children: children.splice(0)}
  })

  return (tree) => {
    if (held.length === 0) return
    for (const node of findElements(tree)) {
      const view = held[Number(mark.exec(String(node.properties.className))?.[1])]
      if (view) Object.assign(node, {properties: {className: view.className}, children: view.children})
    }
  }
}

/** This does not recurse, because raw HTML can nest without limit. */
function findElements(tree: Parents): Element[] {
  const elements: Element[] = []
  for (const node of tree.children) if (node.type === 'element') elements.push(node)
  for (const {children} of elements) for (const node of children) if (node.type === 'element') elements.push(node)
  return elements
}
