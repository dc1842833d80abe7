import {collapse, formatProgress, type Item, isOpen, measureProgress, say} from 'checklist-format/internal'
import type {Heading, Link, List, ListItem, Paragraph, PhrasingContent, Text} from 'mdast'
import {toc} from 'mdast-util-toc'
import {u} from 'unist-builder'
import {headingText} from '../lift/sections.js'
import type {Entry, Measurement} from './measure.js'
import {type SummaryOptions, type SummaryWording, wordingOf} from './options.js'

/** The total, and the list of entries if there are any. */
export function buildSummary(
  {summary, entries}: Measurement,
  options: SummaryOptions
): [Paragraph] | [Paragraph, List] {
  const wording = wordingOf(options)
  const total: Paragraph = u('paragraph', {data: {checklist: {summary: true as const}}}, [
    line(say(wording.total, {counts: formatProgress(summary)}).trim())
  ])
  const shown = entries.filter((entry) => entry.visible)

  // The utility gets only our entries, tight and with made-up ids: it would turn a host's id into a
  // slug, nest an entry under a stranger where its parent is hidden, and take quadratic time when loose.
  const headings = shown.map(
    (entry, index) => ({...toHeading(entry), data: {hProperties: {id: `entry${index}`}}}) as Heading
  )
  const list = toc(u('root', headings), {tight: true, ordered: options.ordered}).map
  if (!list) return [total]

  const queue = shown.values()
  const complete = (parent: List): void => {
    for (const item of parent.children) {
      const [paragraph, nested] = item.children as [Paragraph, List?]
      const entry = queue.next().value as Entry
      const url = `#${options.prefix ?? ''}${entry.counts.id}`
      ;(paragraph.children[0] as Link).url = url
      paragraph.children.push(line(describe(entry, wording, options)))
      if (nested) complete(nested)

      const details = [
        ...(options.assignees ? byAssignee(entry.items, wording, options) : []),
        ...(options.openTasks ? openTasks(entry, url) : [])
      ]
      const bullets = details.map((content): ListItem => u('listItem', {spread: false}, [u('paragraph', [content])]))
      if (nested) nested.children = [...bullets, ...nested.children]
      else if (bullets.length > 0)
        item.children.push(u('list', {ordered: parent.ordered, spread: options.tight === false}, bullets))
      item.spread = options.tight === false && item.children.length > 1
    }
    parent.spread = options.tight === false
  }

  complete(list)
  list.data = {checklist: {summary: true}}
  return [total, list]
}

function toHeading({part, parent, counts}: Entry): Heading {
  let depth = 1
  for (let above = parent; above; above = above.parent) if (above.visible) depth++
  const children = part.heading?.children ?? []
  return {
    type: 'heading',
    depth: depth as Heading['depth'],
    children: headingText(children) ? children : [u('text', counts.title)]
  }
}

function describe({counts}: Entry, wording: SummaryWording, options: SummaryOptions): string {
  let text = say(wording.entry, {counts: formatProgress(counts)})
  if (counts.overdue && options.overdue !== false) text += say(wording.overdue, {count: String(counts.overdue)})
  if (counts.nextDue && options.nextDue) text += say(wording.nextDue, {date: counts.nextDue})
  return text.trimEnd()
}

function byAssignee(items: readonly Item[], wording: SummaryWording, options: SummaryOptions): PhrasingContent[] {
  const groups = new Map<string, Item[]>()
  for (const item of items) {
    const name = item.values.assignee ?? ''
    if (!groups.has(name)) groups.set(name, [])
    groups.get(name)?.push(item)
  }

  // By code unit, so that no locale has a say; tasks with no assignee come last.
  return [...[...groups.keys()].filter(Boolean).sort(), ''].flatMap((name) => {
    const progress = measureProgress(groups.get(name) ?? [], options.count ?? undefined)
    if (progress.total === 0) return []
    return line(
      say(wording.assignee, {name: name || say(wording.unassigned, {}), counts: formatProgress(progress)}).trim()
    )
  })
}

/** Links and not boxes, so that they are neither counted again nor mistaken for the author's bullets. */
function openTasks({own}: Entry, url: string): PhrasingContent[] {
  return own
    .filter((item) => !item.group && isOpen(item))
    .map((item) => u('link', {url, title: null}, [u('text', collapse(item.text))]))
}

function line(value: string): Text {
  return u('text', value.replace(/[\r\n]+/g, ' '))
}
