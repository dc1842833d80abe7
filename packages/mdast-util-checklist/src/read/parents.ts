import type {Item} from 'checklist-format/internal/model'

/**
 * The parent of each item that has one, in the order of the file. Kiro does not indent `2.1` under `2.`, so there the numbers
 * say what belongs to a task. Everywhere else this is the nesting of the lists.
 */
export function findParents<Node>(items: readonly Item<Node>[]): Map<Item<Node>, Item<Node>> {
  const parents = new Map<Item<Node>, Item<Node>>()
  const byNumber = new Map<string, Item<Node>>()
  for (const item of items) {
    const id = item.numbered ? String(item.values.id) : ''
    const above = byNumber.get(id.slice(0, Math.max(id.lastIndexOf('.'), 0)))
    const parent = above?.section === item.section && above.parent === item.parent ? above : item.parent
    if (id) byNumber.set(id, item)
    if (parent) parents.set(item, parent)
  }
  return parents
}
