import {createLocator, withoutByteOrderMark} from 'checklist-format/internal/base'
import {ownSyntax, type Syntax} from 'checklist-format/internal/syntax'
import type {Root} from 'mdast'
import {setAside} from '../tree/aside.js'
import {setAsideDeepBlocks} from '../tree/blocks.js'
import {releaseClosingLines} from './closing-lines.js'
import {liftComments} from './comments.js'
import type {Context} from './context.js'
import {liftHeadingIds} from './heading-ids.js'
import {readHostTree} from './host-tree.js'
import {liftLists} from './lists.js'
import {nameChecklists} from './sections.js'
import {tickToNodes} from './tick-fence.js'

/** What is needed besides the tree to find its tasks. */
export interface LiftInput {
  syntax: Syntax
  source?: string | null | undefined
  matter?: unknown
  boxes?: Context['boxes']
  /** Whether the tree is known to come straight from a GFM parser, so that it has no nodes of a host to look for. */
  isGfm?: boolean
}

/**
 * Lift a tree: turn its task lists, boxes and fields into checklist nodes, in place. This adds no hints for HTML.
 */
export function liftTree(tree: Root, input: LiftInput): void {
  const context = createContext(input)
  setAsideDeepBlocks(tree)
  if (!input.isGfm) readHostTree(tree, context, context.source !== input.source)
  liftComments(tree, context)
  if (input.syntax.headingIds) liftHeadingIds(tree)
  releaseClosingLines(tree, context)
  if (liftLists(tree, context)) nameChecklists(tree, input.matter, context)
}

/** Parse a whole Tick text into a tree with checklist nodes. */
export function tickToTree(source: string, boxes?: Context['boxes']): Root {
  const context = createContext({source, syntax: ownSyntax, boxes})
  const {locator} = context
  const {nodes, problems} = tickToNodes(context.source, ({start, end}) => locator.position(start, end), {}, boxes)
  const tree: Root = {type: 'root', children: nodes, position: locator.position(0, context.source.length)}
  setAside(tree, {problems})
  liftLists(tree, {...context, mayHaveTitles: false})
  nameChecklists(tree, undefined, context)
  return tree
}

function createContext({source: text, syntax, boxes}: LiftInput): Context {
  const source = withoutByteOrderMark(text ?? '')
  return {
    source,
    locator: createLocator(source),
    syntax,
    mayHaveTitles: !source || source.startsWith('-- ') || source.includes('\n-- ') || source.includes('\r-- '),
    boxes
  }
}
