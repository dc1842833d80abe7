import {isRecord, maximumDepth} from 'checklist-format/internal/base'
import type {RootContent} from 'mdast'
import type {Node, Parent} from 'unist'

/** The plugins change nothing this deep in a tree, and copying deeper nodes could overflow the stack. */
const maximumCopyDepth = maximumDepth * 10

/**
 * Sätteri's nodes are read-only views, so `change` gets a plain copy of the tree.
 * Returns the new children of the root, or nothing if they are as they were. A block that has not changed is Sätteri's own.
 *
 * @param standIn Gives the node to put in place of a block that `change` need not see.
 */
export function changeCopy<Tree extends Parent>(
  root: Readonly<Tree>,
  change: (tree: Tree) => void,
  standIn: (node: Node, index: number) => Node | undefined
): Tree['children'] | undefined {
  const before = root.children
  const standIns = before.map(standIn)
  const tree = {
    ...root,
    data: copy(root.data, 1),
    children: before.map((node, index) => standIns[index] ?? copy(node, 1))
  } as Tree
  const unseen = new Set(standIns)
  const originals = new Map(tree.children.map((node, index) => [node, before[index] as Node]))
  change(tree)

  const after = tree.children.map((node) => {
    const original = originals.get(node)
    // A block that nests too deep has only got a mark, and Sätteri would refuse to take it back.
    const isTooDeep = (node as RootContent).data?.checklist?.aside?.tooDeep
    return original && (unseen.has(node) || isTooDeep || isSame(node, original)) ? original : node
  })
  return after.length === before.length && after.every((node, index) => node === before[index]) ? undefined : after
}

function copy(value: unknown, depth: number): unknown {
  if (Array.isArray(value)) return value.map((each) => copy(each, depth))
  if (!isRecord(value) || depth > maximumCopyDepth) return value
  const result: Record<string, unknown> = {}
  // No plugin changes a position in place.
  for (const key of Object.keys(value)) result[key] = key === 'position' ? value[key] : copy(value[key], depth + 1)
  return result
}

function isSame(left: unknown, right: unknown): boolean {
  if (left === right) return true
  if (Array.isArray(left) && Array.isArray(right))
    return left.length === right.length && left.every((each, index) => isSame(each, right[index]))
  if (!isRecord(left) || !isRecord(right)) return false
  const keys = Object.keys(left)
  return keys.length === Object.keys(right).length && keys.every((key) => isSame(left[key], right[key]))
}
