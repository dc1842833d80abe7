import {checkOptions} from 'checklist-format/internal/base'
import {type SyntaxOptions, settleSyntax, syntaxChecks} from 'checklist-format/internal/dialects'
import type {Root} from 'mdast'
import {liftWithHints} from '../core/processor.js'
import {features} from '../features/all.js'

export interface LiftOptions extends SyntaxOptions {
  /** The text that the tree was parsed from. Without it, escapes cannot be seen and fields get no positions. */
  readonly source?: string | null | undefined
  /** Front matter that is already parsed. Default: that of the tree's `yaml` node. */
  readonly matter?: unknown
}

/** Lift the task lists of a tree from any parser into checklist nodes, in place. Doing it again changes nothing. */
export function liftChecklists(tree: Root, options?: LiftOptions | null | undefined): undefined {
  checkOptions('liftChecklists', options, {...syntaxChecks, source: 'string', matter: 'object'})
  liftWithHints(tree, {source: options?.source, matter: options?.matter, syntax: settleSyntax(options), features})
}
