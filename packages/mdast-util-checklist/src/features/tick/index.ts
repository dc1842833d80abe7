import {ownSyntax} from 'checklist-format/internal/syntax'
import type {Root, RootContent} from 'mdast'
import type {Context, Feature} from '../../lift/context.js'
import {liftLists} from '../../lift/lists.js'
import {nameChecklists} from '../../lift/sections.js'
import {createContext} from '../../lift/tree.js'
import {setAside} from '../../tree/aside.js'
import {type Container, isFence} from '../../tree/blocks.js'
import {fenceToNodes, tickToNodes} from './fence.js'

/** Reads Tick text in a code block. */
export const tickFences: Feature = {
  expand(parent, context) {
    const children: RootContent[] = parent.children
    if (!children.some(isFence)) return
    parent.children = children.flatMap((node): RootContent[] => {
      if (node.type !== 'code' || !isFence(node)) return [node]
      const {nodes, problems} = fenceToNodes(node, context)
      const spelling = nodes[0]?.data?.checklist
      if (spelling) spelling.problems = problems
      else setAside(node, {problems})
      return spelling ? nodes : [node]
    }) as Container['children']
  }
}

/** Parse a whole Tick text into a tree with checklist nodes. */
export function tickToTree(source: string, boxes?: Context['boxes']): Root {
  const context = createContext({source, syntax: ownSyntax, features: [], boxes})
  const {locator} = context
  const {nodes, problems} = tickToNodes(context.source, ({start, end}) => locator.position(start, end), {}, boxes)
  const tree: Root = {type: 'root', children: nodes, position: locator.position(0, context.source.length)}
  setAside(tree, {problems})
  liftLists(tree, {...context, mayHaveTitles: false})
  nameChecklists(tree, undefined, context)
  return tree
}
