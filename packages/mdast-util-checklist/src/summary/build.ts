import {collapse, distinctPeople, personKey, say} from 'checklist-format/internal/base'
import {formatProgress, type Item, isOpen, measureProgress} from 'checklist-format/internal/model'
import type {List, ListItem, Paragraph, PhrasingContent, Text} from 'mdast'
import {u} from 'unist-builder'
import {isComment, wholeText} from '../tree/host-text.js'
import {headingText} from '../tree/plain-text.js'
import type {Entry, Measurement} from './measure.js'
import {type SummaryOptions, wordingOf} from './options.js'

/** A bullet as it should now read: an entry, an assignee or an open task. */
export interface Line {
  content: PhrasingContent[]
  /** The title, name or text. */
  label: string
  /** Empty where it has no link. */
  url: string
  /** Whether the options ask for this line. A hidden line is still updated if the author has added text to it. */
  shown: boolean
  /** The entries that are shown below it. */
  children: Line[]
  /** For an entry, the lines of its assignees and open tasks. */
  details?: () => Line[]
}

/** The summary as it should now read. */
export interface Fresh {
  total: Paragraph
  /** The outermost entries that are shown. */
  roots: Line[]
  entries: Line[]
}

/** Open tasks link here if their heading has no anchor, because the next run recognizes them by their link. */
export const top = '#top'

/** Build the lines of the summary. Given the `source`, each emphasis node gets as `marker` the `*` or `_` of its heading. */
export function buildSummary({summary, entries}: Measurement, options: SummaryOptions, source = ''): Fresh {
  const wording = wordingOf(options)
  const roots: Line[] = []
  const lines = new Map<Entry, Line>()

  for (const entry of entries) {
    const {counts, visible: shown} = entry
    const url = counts.id && `#${options.prefix ?? ''}${counts.id}`
    const copy = trim(copyTitle(entry.part.heading?.children ?? [], source))
    const label = headingText(copy) || counts.title
    const title = headingText(copy) ? copy : [text(label)]

    let details: Line[] | undefined
    const line: Line = {
      content: [...(url ? [link(url, title)] : title), text(describeCounts(counts, options))],
      label,
      url,
      shown,
      children: [],
      details: () => (details ??= [...byAssignee(entry.items, options), ...openTasks(entry, url || top, options)])
    }
    lines.set(entry, line)
    let above = entry.parent
    while (above && !above.visible) above = above.parent
    if (shown) ((above && lines.get(above)?.children) ?? roots).push(line)
  }

  const total = u('paragraph', {data: {checklist: {summary: true as const}}}, [
    text(say(wording.total, {counts: formatProgress(summary)}).trim())
  ])
  return {total, roots, entries: [...lines.values()]}
}

function describeCounts(counts: Entry['counts'], options: SummaryOptions): string {
  const wording = wordingOf(options)
  let words = say(wording.entry, {counts: formatProgress(counts)})
  if (counts.overdue && options.overdue !== false) words += say(wording.overdue, {count: String(counts.overdue)})
  if (counts.nextDue && options.nextDue) words += say(wording.nextDue, {date: counts.nextDue})
  return words.trimEnd()
}

/** The lines that are shown directly under a line. */
export function linesBelow(line: Line, options: SummaryOptions): Line[] {
  const details = line.shown && (options.assignees || options.openTasks) ? line.details?.() : undefined
  return [...(details ?? []).filter(({shown}) => shown), ...line.children]
}

/** Make list items of lines and of all lines below them, except the lines in `elsewhere`. */
export function toItems(lines: readonly Line[], options: SummaryOptions, elsewhere?: Map<Line, unknown>): ListItem[] {
  return lines
    .filter((line) => !elsewhere?.has(line))
    .map((line) => {
      const nested = toList(toItems(linesBelow(line, options), options, elsewhere), options)
      return u('listItem', {spread: options.tight === false && nested.length > 0}, [
        u('paragraph', line.content),
        ...nested
      ])
    })
}

/** A list, unless there are no items. */
export function toList(items: ListItem[], {ordered, tight}: SummaryOptions): List[] {
  const data = {checklist: {summary: true as const}}
  return items.length > 0 ? [u('list', {ordered: Boolean(ordered), spread: tight === false, data}, items)] : []
}

/** Copy the content of a heading as the text of a link: on one line, and with no link or anchor in it. */
function copyTitle(nodes: readonly PhrasingContent[], source: string): PhrasingContent[] {
  return nodes.flatMap((original): PhrasingContent[] => {
    const {position, ...node} = original
    const words = titleTextOf(original)
    if (words !== undefined) return words ? [text(words)] : []
    if (node.type === 'text') return [{...node, ...text(node.value)}]
    if (!('children' in node)) return [node]
    const children = copyTitle(node.children ?? [], source)
    if (/^(?:link|mdxJsx)/.test(node.type)) return children
    const marker = source[position?.start.offset ?? -1]
    return [{...node, children, ...(marker && {marker})} as PhrasingContent]
  })
}

/** The text that takes the place of a node which cannot be copied into a link. */
function titleTextOf(node: PhrasingContent): string | undefined {
  const value = 'value' in node ? node.value : ''
  if (node.type === 'break' || (node.type === 'html' && /^<br\b/i.test(value))) return ' '
  if (node.type === 'html' || node.type === 'footnoteReference' || isComment(node)) return ''
  // In MDX, `{/* #id */}` sets the anchor of a heading.
  return node.type.startsWith('mdx') && /^[\s/*]*#/.test(value) ? '' : wholeText(node)
}

/** Drop a closing `{#id}`, and the spaces that stood around anchors. */
function trim(nodes: PhrasingContent[]): PhrasingContent[] {
  const [first] = nodes
  const last = nodes.at(-1)
  if (first?.type === 'text') first.value = first.value.trimStart()
  if (last?.type === 'text') last.value = last.value.replace(/\{:? ?#[^{}]+\}\s*$/, '').trimEnd()
  return nodes.filter((node) => node.type !== 'text' || node.value)
}

function byAssignee(items: readonly Item[], options: SummaryOptions): Line[] {
  const wording = wordingOf(options)
  const groups = new Map<string, Item[]>()
  for (const item of items) {
    for (const key of new Set(item.values.assignee?.map(personKey) ?? [''])) {
      if (!groups.has(key)) groups.set(key, [])
      groups.get(key)?.push(item)
    }
  }
  const people = distinctPeople(items.flatMap((item) => item.values.assignee ?? []))

  // By code unit, so that no locale has a say; tasks with no assignee come last.
  return [...people.sort(), ''].flatMap((person) => {
    const progress = measureProgress(groups.get(personKey(person)) ?? [], options.count ?? undefined)
    if (progress.total === 0) return []
    const name = person || say(wording.unassigned, {})
    const content = [text(say(wording.assignee, {name, counts: formatProgress(progress)}).trim())]
    return {content, label: collapse(name), url: '', shown: Boolean(options.assignees), children: []}
  })
}

/** Open tasks are listed as links. With boxes they would be counted twice, and as plain text they would look like the author's. */
function openTasks({own}: Entry, url: string, options: SummaryOptions): Line[] {
  return own
    .filter((item) => !item.group && isOpen(item))
    .map((item) => {
      const label = collapse(item.text)
      return {content: [link(url, [text(label)])], label, url, shown: Boolean(options.openTasks), children: []}
    })
}

function link(url: string, children: PhrasingContent[]): PhrasingContent {
  return u('link', {url, title: null}, children)
}

function text(value: string): Text {
  return u('text', value.replace(/[\r\n]+/g, ' '))
}
