import {boolean, checkOptions, object, string} from 'checklist-format/internal'
import type {Root} from 'mdast'
import {addHtmlHints} from './html-hints.js'
import {type LiftOptions, liftTree} from './tree.js'

export const syntaxChecks = {gfmOnly: boolean, boxless: boolean}

/** Lift the task lists of a tree from any parser into checklist nodes, in place. Doing it again changes nothing. */
export function liftChecklists(tree: Root, options?: LiftOptions | null | undefined): undefined {
  checkOptions('liftChecklists', options, {...syntaxChecks, source: string, matter: object})
  if (liftTree(tree, options ?? {})) addHtmlHints(tree)
}
