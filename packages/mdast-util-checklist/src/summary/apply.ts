import type {TextProblem} from 'checklist-format'
import type {PhrasingContent, RootContent} from 'mdast'
import type {Model} from '../read/model.js'
import {defaultHeading} from '../read/summary-shape.js'
import type {Container} from '../tree/blocks.js'
import type {HtmlData} from '../tree/nodes.js'
import {buildSummary} from './build.js'
import {slice} from './inline.js'
import {type ChecklistSummary, type Measurement, measureSummary} from './measure.js'
import {type SummaryOptions, wordingOf} from './options.js'
import {childrenAfter, planSummary} from './plan.js'

/** What goes into `file.data`. */
interface SummaryData {
  checklistSummary: ChecklistSummary
  /** How the summary was written, if there is one. With `persist`, `rehype-checklist` makes its lines follow a reader's ticks. */
  checklistSummaryOptions?: SummaryOptions
}

/** Write the summary under its heading, if the tree has one. Lines that cannot be updated are reported in `problems`. */
export function applySummary(model: Model, options: SummaryOptions, problems: TextProblem[] = []): SummaryData {
  const measurement = measureSummary(model, options)
  const {summary, target} = measurement
  if (!target) return {checklistSummary: summary}

  const {steps, spans} = planSummary(model, target, buildSummary(measurement, options), options, problems)
  for (const {paragraph, from, to, content} of spans.toReversed())
    paragraph.children = [...slice(paragraph.children, 0, from), ...content.map(copy), ...slice(paragraph.children, to)]
  for (const [parent, changes] of steps) parent.children = childrenAfter(parent, changes) as Container['children']
  markLists(target)
  const heading = options.heading || defaultHeading
  return {checklistSummary: summary, checklistSummaryOptions: {...options, heading, wording: wordingOf(options)}}
}

/** Give the lists of entries the class by which `rehype-checklist` and a stylesheet know them. */
function markLists({parent, heading}: NonNullable<Measurement['target']>): void {
  const siblings: RootContent[] = parent.children
  for (const node of siblings.slice(siblings.indexOf(heading as RootContent) + 1)) {
    if (node.type === 'heading') break
    if (node.type !== 'list' || !node.data?.checklist?.summary) continue
    const {hProperties} = node.data as HtmlData
    node.data = {...node.data, hProperties: {...hProperties, className: ['checklist-summary']}} as never
  }
}

/** Two lines may get the same content. They must not share nodes, because later plugins change nodes in place. */
function copy(node: PhrasingContent): PhrasingContent {
  return {...node, ...('children' in node && {children: node.children?.map(copy)})} as PhrasingContent
}
