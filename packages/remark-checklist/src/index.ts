import {checkOptions} from 'checklist-format/internal/base'
import {settleSyntax, syntaxChecks} from 'checklist-format/internal/dialects'
import type {Root} from 'mdast'
import type {SyntaxOptions} from 'mdast-util-checklist'
import {createLifter} from 'mdast-util-checklist/internal/core'
import {attach, createCopyingLifter} from 'mdast-util-checklist/internal/plugin'
import type {Processor} from 'unified'
import type {VFile} from 'vfile'

export type {Checklist, ChecklistField, ChecklistTitle} from 'mdast-util-checklist'

export interface Options extends SyntaxOptions {
  /**
   * Whether to put checklist nodes in the tree. Use `false` in an editor that throws on nodes it does not know:
   * the tree then stays as it is, and boxes and fields are still written without escapes. Default: `true`.
   */
  readonly lift?: boolean | null | undefined
}

/** Turn task lists and their fields into checklist nodes, and teach `remark-stringify` to write them. */
export default function remarkChecklist(
  this: Processor,
  options?: Options | null | undefined
): (tree: Root, file: VFile) => undefined {
  checkOptions('remark-checklist', options, {...syntaxChecks, lift: 'boolean'})
  const shared = attach(this, 'lifter')
  shared.syntax = settleSyntax(options)
  shared.syntaxOptions = options
  return options?.lift === false ? createCopyingLifter(this, shared) : createLifter(shared)
}
