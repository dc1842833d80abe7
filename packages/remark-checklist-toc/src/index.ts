import type {Root} from 'mdast'
import type {ChecklistSummary, SummaryOptions} from 'mdast-util-checklist'
import {attach, readFile, report} from 'mdast-util-checklist/internal/plugin'
import {applySummary, checkSummaryOptions} from 'mdast-util-checklist/internal/summary'
import type {Processor} from 'unified'
import type {VFile} from 'vfile'

export type {ChecklistSummary, SummarySection, SummaryWording} from 'mdast-util-checklist'
export type Options = SummaryOptions

declare module 'vfile' {
  interface DataMap {
    /** Set by `remark-checklist-toc`, also where there is no summary heading. */
    checklistSummary: ChecklistSummary
  }
}

/** Write a progress summary under its heading, and set `file.data.checklistSummary`. */
export default function remarkChecklistToc(
  this: Processor,
  options?: Options | null | undefined
): (tree: Root, file: VFile) => undefined {
  checkSummaryOptions('remark-checklist-toc', options)
  const shared = attach(this, 'reader')

  return (tree, file) => {
    const problems: Parameters<typeof applySummary>[2] = []
    const inherit = options?.inherit ?? shared.syntaxOf(file).inherit
    Object.assign(file.data, applySummary(readFile(tree, file, shared), {...options, inherit}, problems))
    report(file, problems, shared)
  }
}
