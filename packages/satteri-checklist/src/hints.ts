import type {Properties} from 'hast'
import type {Nodes, Root} from 'mdast'

/** Rewrite the few `hName` and `hProperties` hints that Sätteri handles differently from `remark-rehype`. */
export function adaptHints(tree: Root): void {
  const stack: Nodes[] = [tree]

  for (let node = stack.pop(); node; node = stack.pop()) {
    if (Object.isFrozen(node)) continue
    adaptNode(node)
    if ('children' in node) for (const child of node.children ?? []) stack.push(child)
  }
}

function adaptNode(node: Nodes): void {
  const {hName, hProperties, hChildren} = (node.data ?? {}) as {
    hName?: string
    hChildren?: unknown[]
    hProperties?: Properties
  }
  const isLink = node.type === 'link' || node.type === 'linkReference'

  // Sätteri ignores the hints of a text node, such as the one that holds the words of a state.
  if (node.type === 'text' && (hProperties?.className?.toString() === 'checklist-state' || hChildren?.length === 0))
    toElement(node, hName)
  // Sätteri cannot leave out the address of a link, which we do for an attachment whose URL is a script.
  else if (isLink && hProperties && 'href' in hProperties && hProperties.href === undefined) toElement(node, 'a')
  // Sätteri takes any `value` for text, so a later plugin could put a comment in a title or a label.
  else if (node.type === 'checklistComment') node.value = ''
}

/** A node of a type that Sätteri does not know is rendered by its hints alone. */
function toElement(node: Nodes, hName: string | undefined): void {
  Object.assign(node, {type: 'checklistElement', data: {...node.data, hName}})
}
