import {say} from 'checklist-format/internal'
import type {List, Paragraph, RootContent} from 'mdast'
import type {Part} from '../outline.js'
import type {Model} from '../read/model.js'
import {buildSummary} from './build.js'
import {type ChecklistSummary, measureSummary} from './measure.js'
import {type SummaryOptions, wordingOf} from './options.js'
import {findSummary, isLabelledCounts, type OldSummary, withoutCounts} from './shape.js'

export interface Plan {
  summary: ChecklistSummary
  nodes: [Paragraph] | [Paragraph, List]
  /** Where the summary goes and what it replaces, if there is a heading for it. */
  place: {part: Part; old: OldSummary} | undefined
}

/** Write the summary under its heading, if the tree has one. */
export function applySummary(model: Model, options: SummaryOptions): ChecklistSummary {
  const {summary, nodes, place} = planSummary(model, options)
  if (!place) return summary

  const {index, total, list, entries} = place.old
  const whole = list?.children.length === entries
  if (list && !whole) list.children.splice(0, entries)
  ;(place.part.parent.children as RootContent[]).splice(index, Number(Boolean(total)) + Number(whole), ...nodes)
  return summary
}

export function planSummary(model: Model, options: SummaryOptions): Plan {
  const measurement = measureSummary(model, options)
  const {summary, target} = measurement
  const nodes = buildSummary(measurement, options)
  const labels = [wordingOf(options), wordingOf({})].map(({total}) => withoutCounts(say(total, {counts: '0/0'}).trim()))
  // A lone total in other words is ours only where we too would write no list; otherwise it is kept as prose.
  const isTotal = (text: string): boolean =>
    labels.includes(withoutCounts(text)) || (nodes.length === 1 && isLabelledCounts(text))
  return {summary, nodes, place: target && {part: target, old: findSummary(target, isTotal)}}
}
