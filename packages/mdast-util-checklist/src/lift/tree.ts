import {createLocator, withoutByteOrderMark} from 'checklist-format/internal/base'
import type {Root} from 'mdast'
import {setAsideDeepBlocks} from '../tree/blocks.js'
import {releaseClosingLines} from './closing-lines.js'
import type {Context} from './context.js'
import {liftHeadingIds} from './heading-ids.js'
import {liftLists} from './lists.js'
import {nameChecklists} from './sections.js'

/** What is needed besides the tree to find its tasks. */
export interface LiftInput extends Pick<Context, 'syntax' | 'features'>, Partial<Pick<Context, 'boxes' | 'isGfm'>> {
  source?: string | null | undefined
  matter?: unknown
}

/**
 * Lift a tree: turn its task lists, boxes and fields into checklist nodes, in place. This adds no hints for HTML.
 */
export function liftTree(tree: Root, input: LiftInput): void {
  const context = createContext(input)
  setAsideDeepBlocks(tree)
  for (const feature of context.features) feature.prepare?.(tree, context)
  if (input.syntax.headingIds) liftHeadingIds(tree)
  releaseClosingLines(tree, context)
  if (liftLists(tree, context)) nameChecklists(tree, input.matter, context)
}

export function createContext({source: text, syntax, features, boxes, isGfm = false}: LiftInput): Context {
  const source = withoutByteOrderMark(text ?? '')
  return {
    source,
    locator: createLocator(source),
    syntax,
    features,
    hadMark: source.length < (text ?? '').length,
    isGfm,
    mayHaveTitles: !source || source.startsWith('-- ') || source.includes('\n-- ') || source.includes('\r-- '),
    boxes
  }
}
