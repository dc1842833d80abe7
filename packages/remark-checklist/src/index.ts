import {checkOptions} from 'checklist-format/internal/base'
import {settleSyntax, syntaxChecks} from 'checklist-format/internal/dialects'
import type {Root} from 'mdast'
import type {SyntaxOptions} from 'mdast-util-checklist'
import {attach, liftFile, readFile} from 'mdast-util-checklist/internal/plugin'
import type {Processor} from 'unified'
import type {VFile} from 'vfile'

export type {Checklist, ChecklistField, ChecklistTitle} from 'mdast-util-checklist'
export type Options = SyntaxOptions

/** Lift task lists into checklist nodes, and teach `remark-stringify` to write them. */
export default function remarkChecklist(
  this: Processor,
  options?: Options | null | undefined
): (tree: Root, file: VFile) => undefined {
  checkOptions('remark-checklist', options, syntaxChecks)
  const shared = attach(this, 'lifter')
  shared.syntax = settleSyntax(options)

  return (tree, file) => {
    liftFile(tree, file, shared)
    if (!shared.hasReader) readFile(tree, file, shared)
  }
}
