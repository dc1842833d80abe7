import {boolean} from '../base/options.js'
import {ownSyntax, type Syntax} from '../syntax/syntax.js'

/** What counts as a task. */
export interface SyntaxOptions {
  /** Take only what GFM calls a task; Tick titles and fences are off. Default: `false`. */
  readonly gfmOnly?: boolean | null | undefined
  /** Take items with no box that are siblings of a task as open tasks. Default: `false`. */
  readonly boxless?: boolean | null | undefined
}

export const syntaxChecks = {gfmOnly: boolean, boxless: boolean}

/** Takes what it needs from options that `syntaxChecks` have passed. */
export function settleSyntax(options: SyntaxOptions | null | undefined): Syntax {
  const gfmOnly = options?.gfmOnly === true
  return {...ownSyntax, gfmOnly, boxless: !gfmOnly && options?.boxless === true}
}
