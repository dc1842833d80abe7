import type {Node, Parent} from 'unist'
import type {Aside} from './nodes.js'

/**
 * A document with no task must stay as it was parsed, so what we have noticed in it is kept here and not on its nodes.
 * A copy of such a tree loses nothing by that, as it is lifted again from the source.
 */
const withdrawn = new WeakMap<Node, Aside>()

/** This makes new objects, because a copy of the node may share the old ones. */
export function setAside(node: Node, value: Aside): void {
  const {checklist} = (node.data ?? {}) as {checklist?: object}
  node.data = {...node.data, checklist: {...checklist, aside: {...asideOf(node), ...value}}}
}

export function asideOf(node: Node): Aside | undefined {
  return (node.data as {checklist?: {aside?: Aside}} | undefined)?.checklist?.aside ?? withdrawn.get(node)
}

export function withdrawAsides(tree: Parent): void {
  const stack: Node[] = [tree]
  for (let node = stack.pop(); node; node = stack.pop()) {
    for (const child of (node as Partial<Parent>).children ?? []) stack.push(child)
    const {checklist: {aside, ...spelling} = {}, ...data} = (node.data ?? {}) as {checklist?: {aside?: Aside}}
    if (!aside) continue
    withdrawn.set(node, aside)
    node.data = Object.keys(spelling).length > 0 ? {...data, checklist: spelling} : data
    if (Object.keys(node.data).length === 0) delete node.data
  }
}
