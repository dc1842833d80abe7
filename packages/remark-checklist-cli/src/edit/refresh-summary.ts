import type {TextProblem} from 'checklist-format'
import {type Document, editSummary} from 'mdast-util-checklist/internal/edit'
import type {Flags} from '../program/flags.js'
import {toSummaryOptions} from '../program/summary-options.js'
/** The source with a fresh summary, if it has a heading for one. */
export function refreshSummary(document: Document, flags: Flags, problems: TextProblem[]): string | undefined {
  return editSummary(document, toSummaryOptions(flags), problems)
}
