import {defaultTitle, quote, show} from 'checklist-format/internal/base'
import {
  type Item,
  isOpen,
  isOverdue,
  measureProgress,
  type Progress,
  type Section,
  withInherited
} from 'checklist-format/internal/model'
import {convert} from 'unist-util-is'
import type {Model} from '../read/model.js'
import {defaultHeading, toExpression} from '../read/summary-shape.js'
import {findAnchors, type Part} from '../tree/outline.js'
import {headingText} from '../tree/plain-text.js'
import type {SummaryOptions} from './options.js'

interface SummaryCounts extends Progress {
  /** Open tasks that are past their date; only where `today` is given. */
  overdue?: number
  /** The earliest due date of open tasks that are not overdue, if any has one. */
  nextDue?: string
}

export interface SummarySection extends SummaryCounts {
  /** The anchor of the heading, without `prefix`. */
  id: string
  title: string
  depth: number
}

export interface ChecklistSummary extends SummaryCounts {
  /** The sections with tasks in or under them, also those whose entries are hidden. Counts include subsections. */
  sections: SummarySection[]
}

export interface Entry {
  part: Part
  parent: Entry | undefined
  visible: boolean
  counts: SummarySection
  /** The tasks directly under the heading. */
  own: readonly Item[]
  /** Those tasks, and the tasks of its subsections. */
  items: Item[]
}

export interface Measurement {
  summary: ChecklistSummary
  entries: Entry[]
  /** The part whose heading the summary goes under. */
  target: Part | undefined
}

export function measureSummary(model: Model, options: SummaryOptions): Measurement {
  const allowed = options.parents ? convert(options.parents) : (node: unknown) => node === model.tree
  const itemsOf = ({items}: Section): Item[] => (options.inherit ? items.map(withInherited) : items)
  const all = createEntries(model, options, allowed, itemsOf)
  const heading = toExpression(options.heading || defaultHeading)
  const home = all.find(
    ({part}) =>
      part.heading?.type === 'heading' && allowed(part.parent) && heading.test(headingText(part.heading.children))
  )

  // A heading above the summary, such as the title of the page, would only repeat the total.
  const enclosing = new Set<Entry>()
  for (let entry = home; entry; entry = entry.parent) enclosing.add(entry)
  const hasTasks = (entry: Entry): boolean => (enclosing.has(entry) ? entry.own : entry.items).length > 0

  const entries = all.filter(hasTasks)
  for (const entry of all) entry.visible &&= hasTasks(entry)
  for (const entry of entries) Object.assign(entry.counts, measure(entry.items, options))
  const summary = {
    ...measure(model.sections.flatMap(itemsOf), options),
    sections: entries.map((entry) => entry.counts)
  }
  return {summary, entries, target: home?.part}
}

/** An entry for each heading, with its tasks but not yet their counts. */
function createEntries(
  model: Model,
  options: SummaryOptions,
  allowed: (parent: Part['parent']) => boolean,
  itemsOf: (section: Section) => Item[]
): Entry[] {
  const anchors = findAnchors(model.tree, true, options.slug ? checkedSlug(options.slug) : undefined)
  const skip = options.skip ? toExpression(options.skip) : undefined
  const entries: Entry[] = []

  for (const part of model.parts) {
    if (!part.heading) continue
    const {depth} = part
    const text = headingText(part.heading.children)
    let parent = entries.at(-1)
    while (parent && parent.part.depth >= depth) parent = parent.parent

    const inRange = depth >= (options.minDepth ?? 1) && depth <= (options.maxDepth ?? depth)
    const visible = allowed(part.parent) && inRange && !skip?.test(text)
    const id = anchors.get(part.heading) ?? ''
    const counts = {id, title: text || defaultTitle, depth, done: 0, total: 0, percent: undefined}
    const entry: Entry = {part, parent, visible, counts, own: part.section ? itemsOf(part.section) : [], items: []}
    entries.push(entry)
    addItems(entry, entry.own)
  }
  return entries
}

/** Count items for an entry and for all entries above it. */
function addItems(entry: Entry, items: readonly Item[]): void {
  for (const item of items) entry.items.push(item)
  if (entry.parent) addItems(entry.parent, items)
}

function checkedSlug(slug: (text: string) => unknown): (text: string) => string {
  return (text) => {
    const anchor = slug(text)
    if (typeof anchor === 'string') return anchor
    throw new TypeError(`Unexpected ${show(anchor)} from \`slug\` for the heading ${quote(text)}, expected a string`)
  }
}

function measure(items: readonly Item[], options: SummaryOptions): SummaryCounts {
  const counts: SummaryCounts = measureProgress(items, options.count ?? undefined)
  const today = options.today ?? undefined
  if (today) counts.overdue = 0

  for (const item of items) {
    const {due} = item.values
    if (!due || item.group || !isOpen(item)) continue
    if (isOverdue(item, today)) counts.overdue = (counts.overdue ?? 0) + 1
    else if (!counts.nextDue || due.slice(0, 10) < counts.nextDue) counts.nextDue = due.slice(0, 10)
  }

  return counts
}
