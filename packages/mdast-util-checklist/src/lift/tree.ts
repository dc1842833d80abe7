import {createLocator, withoutByteOrderMark} from 'checklist-format/internal'
import type {Root} from 'mdast'
import {setAside} from '../aside.js'
import {setAsideDeepBlocks} from '../blocks.js'
import {releaseClosingLines} from './closing-lines.js'
import type {Context} from './context.js'
import {liftLists} from './lists.js'
import {nameChecklists} from './sections.js'
import {tickToNodes} from './tick-fence.js'

/** What counts as a task. */
export interface SyntaxOptions {
  /** Take only what GFM calls a task; Tick titles and fences are off. Default: `false`. */
  readonly gfmOnly?: boolean | null | undefined
  /** Take items with no box that are siblings of a task as open tasks. Default: `false`. */
  readonly boxless?: boolean | null | undefined
}

export interface LiftOptions extends SyntaxOptions {
  /** The text that the tree was parsed from. Without it, escapes cannot be seen and fields get no positions. */
  readonly source?: string | null | undefined
  /** Front matter that is already parsed. Default: that of the tree's `yaml` node. */
  readonly matter?: unknown
}

/** The lift without its hints for HTML. Returns whether it found tasks that were not lifted before. */
export function liftTree(tree: Root, options: LiftOptions, boxes?: Context['boxes']): boolean {
  const context = createContext(options, boxes)
  setAsideDeepBlocks(tree)
  releaseClosingLines(tree, context)
  const found = liftLists(tree, context)
  if (found) nameChecklists(tree, options.matter, context)
  return found
}

/** A whole Tick text as a lifted tree. */
export function tickToTree(source: string, boxes?: Context['boxes']): Root {
  const context = createContext({source}, boxes)
  const {locator} = context
  const {nodes, problems} = tickToNodes(context.source, ({start, end}) => locator.position(start, end), {}, boxes)
  const tree: Root = {type: 'root', children: nodes, position: locator.position(0, context.source.length)}
  setAside(tree, {problems})
  liftLists(tree, {...context, mayHaveTitles: false})
  nameChecklists(tree, undefined, context)
  return tree
}

function createContext(options: LiftOptions, boxes: Context['boxes']): Context {
  const source = withoutByteOrderMark(options.source ?? '')
  const gfmOnly = options.gfmOnly === true
  return {
    source,
    locator: createLocator(source),
    gfmOnly,
    boxless: !gfmOnly && options.boxless === true,
    mayHaveTitles: !source || /^-- /m.test(source),
    boxes
  }
}
