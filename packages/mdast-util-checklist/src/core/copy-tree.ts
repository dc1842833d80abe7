import type {Root} from 'mdast'
import type {Node, Parent} from 'unist'

/**
 * A copy of a tree that can be lifted without changing the original.
 * `structuredClone` would throw on a function in `data`, and overflow the stack on a very deep tree.
 */
export function copyTree(tree: Root): Root {
  const root = {...tree}
  const stack: Array<Node & Partial<Parent>> = [root]
  for (let node = stack.pop(); node; node = stack.pop()) {
    const {hProperties} = (node.data ?? {}) as {hProperties?: object}
    if (node.data) node.data = {...node.data, ...(hProperties && {hProperties: {...hProperties}})}
    if (node.children) node.children = node.children.map((child) => ({...child}))
    for (const child of node.children ?? []) stack.push(child)
  }
  return root
}
