import type {Properties} from 'hast'
import type {Nodes, Root} from 'mdast'

/** Restate the few hints for HTML that Sätteri does not read as `remark-rehype` does. */
export function adaptHints(tree: Root): void {
  const stack: Nodes[] = [tree]

  for (let node = stack.pop(); node; node = stack.pop()) {
    if (Object.isFrozen(node)) continue
    const {hName, hProperties} = (node.data ?? {}) as {hName?: string; hProperties?: Properties}

    // It takes no hints from a text, such as the one that carries the words of a state.
    if (node.type === 'text' && hProperties?.className?.toString() === 'checklist-state') toElement(node, hName)
    // It cannot be told to leave out the address of a link, as we do for an attachment that is a script.
    else if (node.type === 'link' || node.type === 'linkReference') {
      if (hProperties && 'href' in hProperties && hProperties.href === undefined) toElement(node, 'a')
    }
    // It counts any value as text, which a later plugin could put in a title or a label.
    else if (node.type === 'checklistComment') node.value = ''

    if ('children' in node) for (const child of node.children ?? []) stack.push(child)
  }
}

/** A node of a type that Sätteri does not know is rendered by its hints alone. */
function toElement(node: Nodes, hName: string | undefined): void {
  Object.assign(node, {type: 'checklistElement', data: {...node.data, hName}})
}
