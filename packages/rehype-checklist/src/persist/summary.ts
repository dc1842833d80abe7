import {collapse, type Phrase, personKey, say} from 'checklist-format/internal/base'
import {
  type Count,
  counts,
  decodePath,
  formatProgress,
  type Item,
  isOverdue,
  measureProgress,
  toProgress,
  withInherited
} from 'checklist-format/internal/model'
import Slugger from 'github-slugger'
import type {Element, Text} from 'hast'
import {element, isElement, text} from '../element.js'
import type {Heading as PlainHeading} from '../outline.js'
import {toText} from '../read.js'
import {findCounts, isList, lineOf} from '../summary.js'
import {countedAmong, followCount, followFirst, toTally} from './live-text.js'

/** What `remark-checklist-toc` leaves in `file.data.checklistSummaryOptions`. */
export interface SummaryOptions {
  heading: string
  count?: Count | null
  today?: string | null
  overdue?: boolean | null
  nextDue?: boolean | null
  inherit?: boolean | null
  wording: {entry: Phrase<'counts'>; overdue: Phrase<'count'>; nextDue: Phrase<'date'>}
}

/** `anchor` is the id that it has, or else the one that a later plugin is likely to give it. */
type Heading = PlainHeading & {anchor: string}

interface Context {
  headings: readonly Heading[]
  names: ReadonlyMap<Item, string>
  /** Missing if the summary was written into the Markdown beforehand. Only its counts follow then. */
  options: SummaryOptions | undefined
}

/**
 * Make the summary follow the ticks. Its lines are matched with headings by their links.
 * A line whose counts are not those of its tasks is someone else's, and is left alone.
 */
export function followSummary(
  blocks: readonly Element[],
  items: readonly Item[],
  given: Omit<Context, 'headings'> & {headings: readonly PlainHeading[]}
): void {
  if (blocks.length === 0) return
  const slugger = new Slugger()
  const headings = given.headings.map((heading) => ({...heading, anchor: heading.id ?? slugger.slug(heading.text)}))
  const context = {...given, headings}
  for (const block of blocks) {
    if (block.tagName === 'p') followCounts(block, items, context)
    else followList(block, undefined, context)
  }
}

function followList(list: Element, above: Heading | undefined, context: Context): void {
  const listed = new Set<Item>()
  for (const listItem of list.children.filter((node) => isElement(node, 'li'))) {
    const heading = followItem(listItem, above, listed, context)
    for (const inner of listItem.children.filter(isList)) followList(inner, heading ?? above, context)
  }
}

/** Returns the heading that the item is the entry of, if it is one. */
function followItem(
  listItem: Element,
  above: Heading | undefined,
  listed: Set<Item>,
  context: Context
): Heading | undefined {
  const line = lineOf(listItem)
  const link = line.children.find((node) => isElement(node, 'a'))
  const hasCounts = findCounts(line) !== undefined
  const heading = hasCounts && link ? findHeading(link, context.headings) : undefined

  if (heading) followEntry(line, heading.items, context)
  else if (hasCounts) followUnlinked(line, above, context)
  else if (above && link) followOpenTask(listItem, collapse(toText(link.children)), above, listed, context)
  return heading
}

/** The link, the id or both may have a prefix such as `user-content-`. */
function findHeading(link: Element, headings: readonly Heading[]): Heading | undefined {
  const fragment = decodePath(String(link.properties.href).slice(1))
  const words = collapse(toText(link.children))
  const titled = headings.filter(({title, items}) => title === words && items.length > 0)
  return (
    headings.find(({anchor}) => anchor === fragment) ??
    titled.find(({anchor}) => fragment.endsWith(anchor) || anchor.endsWith(fragment)) ??
    titled[0]
  )
}

/** A line with counts and no link is about an assignee, or about a heading that has no anchor. */
function followUnlinked(line: Element, above: Heading | undefined, context: Context): void {
  const words = toText(line.children.filter((node) => !isList(node)))
  const heading = context.headings.find(({title, anchor}) => !anchor && words.trimStart().startsWith(title))
  if (heading && followEntry(line, heading.items, context)) return

  const assigneesOf = (item: Item): string[] => (valuesOf(item, context).assignee ?? ['']).map(personKey)
  const items = above?.items ?? []
  // The longest name first, as `ana` is part of `diana`. The tasks with no assignee have the empty name.
  const people = [...new Set(items.flatMap(assigneesOf))].sort((left, right) => right.length - left.length)
  for (const person of people.filter((name) => words.toLowerCase().includes(name))) {
    const own = items.filter((item) => assigneesOf(item).includes(person))
    if (followCounts(line, own, context)) return
  }
}

function followOpenTask(listItem: Element, words: string, {own}: Heading, listed: Set<Item>, {names}: Context): void {
  const task = own.find((item) => item.text === words && !item.done && names.has(item) && !listed.has(item))
  if (!task) return
  listed.add(task)
  Object.assign(listItem.properties, {dataChecklistShown: names.get(task), hidden: false})
}

/** Returns the text after the counts, if the line has the counts of these tasks. */
function followCounts(line: Element, items: readonly Item[], context: Context): Text | undefined {
  const found = findCounts(line)
  if (!found) return
  const {node, match} = found
  const count = (context.options ? [context.options.count ?? 'all'] : counts).find(
    (count) => formatProgress(measureProgress(items, count)) === collapse(match[0])
  )
  if (!count) return

  const tally = toTally(countedAmong(items, count), context.names)
  const [bar] = line.children
  if (isElement(bar, 'progress')) bar.properties.dataChecklistCount = tally.names.join(',')
  const live = followCount(element('span', {}, []), tally, (done) =>
    formatProgress(toProgress(done, tally.names.length))
  )
  const rest = text(node.value.slice(match.index + match[0].length))
  line.children.splice(line.children.indexOf(node), 1, text(node.value.slice(0, match.index)), live, rest)
  return rest
}

/** After its counts, an entry can say how many tasks are overdue and when the next one is due. */
function followEntry(line: Element, items: readonly Item[], context: Context): boolean {
  const rest = followCounts(line, items, context)
  const {options} = context
  if (!rest || !options) return rest !== undefined

  const parts = dueParts(items, options, context)
  const closing = say(options.wording.entry, {counts: '\0'}).split('\0')[1] ?? ''
  const written = (closing + toText(parts)).trimEnd()
  if (parts.length === 0 || !rest.value.startsWith(written)) return true
  line.children.splice(line.children.indexOf(rest), 1, text(closing), ...parts, text(rest.value.slice(written.length)))
  return true
}

function dueParts(
  items: readonly Item[],
  {today, overdue, nextDue, wording}: SummaryOptions,
  context: Context
): Element[] {
  const dateOf = (item: Item): string => valuesOf(item, context).due?.slice(0, 10) ?? ''
  const isLate = (item: Item): boolean =>
    isOverdue({...item, done: false, values: valuesOf(item, context)}, today ?? undefined)
  const dated = items.filter((item) => context.names.has(item) && dateOf(item))
  const late = dated.filter(isLate)
  const coming = dated.filter((item) => !isLate(item)).sort((left, right) => dateOf(left).localeCompare(dateOf(right)))
  const parts: Element[] = []

  if (overdue !== false && late.length > 0) {
    const wordsFor = (done: number): string =>
      done < late.length ? say(wording.overdue, {count: String(late.length - done)}) : ''
    parts.push(followCount(element('span', {}, []), toTally(late, context.names), wordsFor))
  }
  if (nextDue && coming.length > 0) {
    const words = coming.map((item) => say(wording.nextDue, {date: dateOf(item)}))
    const current = coming.findIndex((item) => !item.done)
    parts.push(followFirst(element('span', {}, []), toTally(coming, context.names).names, words, current))
  }
  return parts
}

function valuesOf(item: Item, {options}: Context): Item['values'] {
  return (options?.inherit ? withInherited(item) : item).values
}
