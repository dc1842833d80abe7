import type {TextProblem} from 'checklist-format'
import type {Settings} from 'checklist-project/internal'
import {type Document, editSummary} from 'mdast-util-checklist/internal/edit'
import {toSummaryOptions} from '../convert/summary-options.js'

/** The source with an updated summary, if it has a heading for one. */
export function refreshSummary(document: Document, settings: Settings, problems: TextProblem[]): string | undefined {
  return editSummary(document, toSummaryOptions({}, settings), problems)
}
