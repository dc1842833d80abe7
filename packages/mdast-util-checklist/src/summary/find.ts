import {collapse, defaultTitle, personKey, say} from 'checklist-format/internal/base'
import {slug} from 'github-slugger'
import type {List, ListItem, Paragraph, PhrasingContent, RootContent} from 'mdast'
import type {Model} from '../read/model.js'
import {counts, looksLikeEntry, looksLikeTotal} from '../read/summary-shape.js'
import {type Container, isContainer, isTask} from '../tree/blocks.js'
import type {Part} from '../tree/outline.js'
import {headingText} from '../tree/plain-text.js'
import {type Fresh, type Line, top} from './build.js'
import {slice, toLine} from './inline.js'
import {type SummaryOptions, wordingOf} from './options.js'
import {createPatterns} from './patterns.js'

/** The part of a paragraph that an earlier run wrote. The offsets are in `toLine(paragraph.children)`. */
export interface Span {
  paragraph: Paragraph
  from: number
  to: number
  /** Whether the author has added text beside or under this part, so that it must not be removed or moved. */
  held: boolean
}

export interface OldLine extends Span {
  item: ListItem
  list: List
  /** What the line should now read, or `undefined` if its section, person or task no longer exists. */
  fresh: Line | undefined
  children: OldLine[]
}

interface OldSummary {
  totals: Span[]
  lines: OldLine[]
  /** Lines of ours that Markdown has made part of a paragraph of the author's, with what they should now read. */
  absorbed: Array<Span & {content: PhrasingContent[] | undefined}>
  /** Blocks that look like a summary, but that we cannot have written. */
  strangers: RootContent[]
  parents: Map<RootContent, Container>
}

/** Find the lines of an earlier summary between the heading of a part and the next heading. */
export function findSummary(model: Model, part: Part, fresh: Fresh, options: SummaryOptions): OldSummary {
  const patterns = createPatterns(options)
  const byUrl = new Map(fresh.entries.map((line) => [line.url, line]))
  const byTitle = new Map(fresh.entries.toReversed().map((line) => [line.label, line]))
  const names = new Set([options, {}].map((each) => personKey(say(wordingOf(each).unassigned, {}))))
  for (const {items} of model.sections)
    for (const {values} of items) for (const name of values.assignee ?? []) names.add(personKey(name))

  const parents = new Map<RootContent, Container>()
  const prose: Paragraph[] = []
  const leads: Paragraph[] = []
  const strangers = new Set<RootContent>()
  const lines: OldLine[] = []
  const siblings: RootContent[] = part.parent.children
  const blocks = new Set<RootContent>()
  const sums = new Map<List, number>()
  let ended = false
  /** How many tasks of the latest entry are not yet counted in the line of an assignee. */
  let left = 0

  walk(part.parent, siblings.indexOf(part.heading as RootContent) + 1, lines)
  const totals = findTotals()
  for (const paragraph of prose) if (isForeignTotal(paragraph)) strangers.add(paragraph)
  for (const {paragraph} of totals) strangers.delete(paragraph)
  return {totals, lines, absorbed: [...prose, ...leads].flatMap(findAbsorbed), strangers: [...strangers], parents}

  /** `details` are the assignees and open tasks among the items directly under an entry. */
  function walk(parent: Container, start: number, found: OldLine[], details?: Map<ListItem, OldLine>): void {
    for (const node of parent.children.slice(start) as RootContent[]) {
      ended ||= node.type === 'heading' || node.type === 'checklistTitle'
      if (ended) return
      parents.set(node, parent)
      if (node.type === 'paragraph') prose.push(node)
      else if (node.type === 'listItem') walkItem(node, parent as List, found, details)
      // A quotation or a footnote is the author's, whatever it says.
      else if (isContainer(node) && !/^(?:blockquote|footnote)/.test(node.type)) walk(node, 0, found, details)
    }
  }

  function walkItem(item: ListItem, list: List, found: OldLine[], details?: Map<ListItem, OldLine>): void {
    const entry = readEntry(item, list)
    const line = entry ?? details?.get(item) ?? readOrphan(item, list)
    if (!line) {
      if (looksLikeEntry(item)) suspect(item)
      if (isTask(item) && item.children[0]?.type === 'paragraph') leads.push(item.children[0])
      walk(item, isTask(item) ? 1 : 0, found, details)
      return
    }

    found.push(line)
    leads.push(line.paragraph)
    parents.set(line.paragraph, item)
    walk(item, 1, line.children, entry && readDetails(entry))
    line.held ||= !holdsOnlyOurs(line)
  }

  function readEntry(item: ListItem, list: List): OldLine | undefined {
    const line = readLine(item, list)
    const match = line && patterns.entry.exec(line.text)
    if (!match) return
    const {url, children} = line
    const to = match[1]?.length ?? 0
    const title = headingText(slice(children, 0, to))
    // Only a heading with no anchor has an entry with no link.
    if (url ? to > 1 : slug(title) && title !== defaultTitle && title !== byUrl.get('')?.label) return
    return line.upTo(match[0].length, byUrl.get(url) ?? byTitle.get(title))
  }

  /**
   * Find lines of ours that Markdown has made part of a paragraph. That happens to an item numbered `2.` or higher
   * directly below the author's text, and to a total directly below a bullet.
   */
  function findAbsorbed(paragraph: Paragraph): OldSummary['absorbed'] {
    const text = toLine(paragraph.children)
    const found: OldSummary['absorbed'] = []
    for (const {index, 0: bullet} of text.matchAll(/[\r\n][ \t]*(?:\d+[.)]|[*+-]) +/g)) {
      const from = index + bullet.length
      const [words, title] = patterns.entry.exec(text.slice(from)) ?? []
      const [link] = words ? slice(paragraph.children, from, from + 1) : []
      const url = link?.type === 'link' ? link.url : ''
      if (words && (url ? url.startsWith('#') && title?.length === 1 : title === byUrl.get('')?.label))
        found.push({paragraph, from, to: from + words.length, held: true, content: byUrl.get(url)?.content})
    }
    for (const {index: from, 0: words} of text.matchAll(patterns.total)) {
      const listed = parents.get(paragraph)?.type === 'listItem' || !parents.has(paragraph)
      const alone = isWholeLine(text, from, from + words.length)
      if (listed && alone && !totals.some((span) => span.paragraph === paragraph && span.from === from))
        found.push({paragraph, from, to: from + words.length, held: true, content: fresh.total.children})
    }
    return found
  }

  function readDetails(entry: OldLine): Map<ListItem, OldLine> {
    const details = new Map<ListItem, OldLine>()
    const lines = entry.item.children.flatMap((list) =>
      list.type === 'list' ? list.children.flatMap((item) => readLine(item, list) ?? []) : []
    )
    const own = readLine(entry.item, entry.list)
    left = totalOf(own?.text)
    if (lines.length === 0) return details

    const take = createTaker(entry.fresh?.details?.() ?? [])
    const unknown: Array<[OldLine, number]> = []

    for (const candidate of lines.filter(({item, list}) => !readEntry(item, list))) {
      const {item, text, url, children, upTo} = candidate
      if (url === (own?.url || top)) {
        const task = take('task', headingText(children.slice(0, 1)))
        if (task || text.length === 1) details.set(item, upTo(1, task))
      } else readAssignee(candidate)
    }

    // `Last sprint: 12/20 (60%)` reads like a person who no longer has a task. Our lines differ in that they add up to their entry.
    const exact = left === unknown.reduce((sum, [, total]) => sum + total, 0)
    for (const [line, total] of unknown) {
      if (exact || (options.assignees && total <= left)) details.set(line.item, line)
      else strangers.add(line.item)
    }
    return details

    function readAssignee({item, text, upTo}: Candidate): void {
      const match = patterns.assignee.exec(text)
      if (!match) return
      const name = personKey(match.slice(1).join(''))
      const line = upTo(match[0].length, take('person', name))
      if (names.has(name)) {
        details.set(item, line)
        left -= totalOf(match[0])
      } else unknown.push([line, totalOf(match[0])])
    }
  }

  /** Read the line of an assignee that is no longer under its entry, because the author has put a block between them. */
  function readOrphan(item: ListItem, list: List): OldLine | undefined {
    const line = readLine(item, list)
    const match = line && patterns.assignee.exec(line.text)
    if (!match || !names.has(personKey(match.slice(1).join('')))) return
    // Such lines are ours only if they are indented, and their counts add up to what the entry has left.
    const sum =
      sums.get(list) ??
      list.children.reduce(
        (sum, item) => sum + (totalOf(patterns.assignee.exec(readLine(item, list)?.text ?? '')?.[0]) || 0),
        0
      ) - left
    sums.set(list, sum)
    if (sum === 0 && item.position?.start.column !== 1) return line.upTo(match[0].length, undefined)
    suspect(item)
  }

  /** One message for each list is enough. */
  function suspect(item: ListItem): void {
    const block = blockOf(item, parents, part)
    if (!blocks.has(block)) strangers.add(item)
    blocks.add(block)
  }

  function findTotals(): Span[] {
    const all = prose.flatMap(totalsIn)
    const certain = all.filter(({sure}) => sure).map(({span}) => span)
    const possible = all.filter(({sure}) => !sure).map(({span}) => span)

    const [first] = lines
    const early = ({paragraph}: Span): boolean => offsetOf(paragraph) < offsetOf(first?.item)
    if (certain.length > 0) return certain.some(early) ? certain : [...possible.filter(early).slice(-1), ...certain]

    const block = first && blockOf(first.list, parents, part)
    const around = parents.get(block as RootContent)?.children as RootContent[] | undefined
    const above = around?.[around.indexOf(block as RootContent) - 1]
    const joined = possible.findLast(({paragraph}) => paragraph === above) ?? possible[0]
    if (joined) return [joined]
    const direct = first?.item.position?.start.line === block?.position?.start.line
    return above?.type === 'paragraph' && direct && isForeignTotal(above)
      ? [{paragraph: above, from: 0, to: Infinity, held: false}]
      : []
  }

  /** The totals in a paragraph. One that starts the paragraph or has a line to itself is surely ours. */
  function totalsIn(paragraph: Paragraph): Array<{span: Span; sure: boolean}> {
    const text = toLine(paragraph.children)
    const listed = parents.get(paragraph)?.type === 'listItem'

    return [...text.matchAll(patterns.total)].flatMap(({0: words, index: from}) => {
      const to = from + words.length
      const sure = !listed && (from === 0 || isWholeLine(text, from, to))
      // A formatter may have joined our line to the author's line above it.
      const starts = !listed && /[\r\n]/.test(text[from - 1] ?? '')
      const joined =
        from > 0 && (lines.length > 0 || starts || collapse(words) === collapse(toLine(fresh.total.children)))
      return sure || joined ? {span: {paragraph, from, to, held: listed || words !== text}, sure} : []
    })
  }

  /** Whether a paragraph may be a total in another wording. A sentence or markup shows that the author wrote it. */
  function isForeignTotal(paragraph: Paragraph): boolean {
    return (
      parents.get(paragraph)?.type !== 'listItem' &&
      looksLikeTotal(paragraph) &&
      !/\uFFFC|[.!?。]$/.test(toLine(paragraph.children))
    )
  }
}

function isWholeLine(text: string, from: number, to: number): boolean {
  return /[\r\n]/.test(text[from - 1] ?? '') && /[\r\n]/.test(text[to] ?? '\n')
}

/** Whether all that is under a line are lines of ours, with nothing that the author has added. */
function holdsOnlyOurs({item, children}: OldLine): boolean {
  const free = new Set(children.filter(({held}) => !held).map((child) => child.item))
  return item.children.slice(1).every((list) => list.type === 'list' && list.children.every((child) => free.has(child)))
}

/** Returns a function that finds the line of an open task or a person. Lines with the same label are given in order. */
function createTaker(lines: readonly Line[]): (kind: 'task' | 'person', label: string) => Line | undefined {
  const queues = new Map<string, Line[]>()
  for (const line of lines.toReversed()) {
    const key = line.url ? `task ${line.label}` : `person ${personKey(line.label)}`
    queues.set(key, queues.get(key) ?? [])
    queues.get(key)?.push(line)
  }
  return (kind, label) => {
    const queue = queues.get(`${kind} ${label}`) ?? []
    return queue.length > 1 ? queue.pop() : queue[0]
  }
}

/** The node, or the outermost list around it. */
export function blockOf(node: RootContent, parents: OldSummary['parents'], part: Part): RootContent {
  const parent = parents.get(node) as RootContent
  return parent !== part.parent && /^(?:checklist|list|listItem)$/.test(parent.type)
    ? blockOf(parent, parents, part)
    : node
}

export function offsetOf(node: RootContent | undefined): number {
  return node?.position?.start.offset ?? 0
}

interface Candidate extends Pick<OldLine, 'item' | 'list'>, Pick<Paragraph, 'children'> {
  text: string
  /** The URL of the `#` link that the item starts with, or an empty string. */
  url: string
  upTo(to: number, fresh: Line | undefined): OldLine
}

function readLine(item: ListItem, list: List): Candidate | undefined {
  const [paragraph] = item.children
  if (isTask(item) || paragraph?.type !== 'paragraph') return
  const {children} = paragraph
  const [first] = children
  const text = toLine(children)
  return {
    item,
    list,
    children,
    text,
    url: first?.type === 'link' && first.url.startsWith('#') ? first.url : '',
    upTo: (to, fresh) => ({item, list, paragraph, from: 0, to, held: to < text.length, fresh, children: []})
  }
}

function totalOf(text = ''): number {
  return Number.parseInt(counts.exec(text)?.[0].split('/')[1] ?? '', 10)
}
