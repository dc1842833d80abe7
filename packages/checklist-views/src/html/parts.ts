import type {Element, ElementContent, Properties} from 'hast'
import type {Links} from '../overview/links.js'
import {type Overview, oneLine} from '../overview/overview.js'
import type {Words} from '../overview/words.js'

/** What each part of a view in HTML is made from. */
export interface Board extends Overview {
  links: Links | undefined
  words: Words
  /** Set for a view inside another page, and not for a dashboard that is a page of its own. */
  host: Host | undefined
  /** The greatest number of rows in a table and of tasks in a graph, where the user has chosen one. */
  limit: number | undefined
}

export function toBoard(overview: Overview, rest: Omit<Board, keyof Overview>): Board {
  const textOf: Board['textOf'] = (item) =>
    overview.isHidden(item) ? rest.words.say('unpublished') : overview.textOf(item)
  return {...overview, ...rest, textOf}
}

/** Where in its page a view is. */
interface Host {
  /** Goes before each id, and differs for each view of the page. */
  idPrefix: string
  /** The level for the outermost heading of the view. */
  depth: number
}

export type Child = ElementContent | string | false | undefined | readonly Child[]

/** The colors of bars and boxes, as `style.css` of `rehype-checklist` names them. */
export type Tone = 'accent' | 'danger' | 'warning' | 'info' | 'plain' | 'unread'

const defaultRows = 100
const shownRows = 8
/** A fold with no more rows than this is open on paper. */
const printedRows = 60

/** Make an element. Each of the `classes`, which are separated by spaces, gets the prefix `checklist-`. */
export function element(tagName: string, classes: string, properties: Properties, ...children: Child[]): Element {
  if (classes) properties.className = classes.split(' ').map((name) => `checklist-${name}`)
  return {type: 'element', tagName, properties, children: addChildren([], children)}
}

/** As `element`, with no other properties. */
export function tag(tagName: string, classes: string, ...children: Child[]): Element {
  return element(tagName, classes, {}, children)
}

function addChildren(result: ElementContent[], children: readonly Child[]): ElementContent[] {
  for (const child of children) {
    if (!child) continue
    if (typeof child === 'string') result.push({type: 'text', value: child})
    else if ('type' in child) result.push(child)
    else addChildren(result, child)
  }
  return result
}

export function table(classes: string, columns: readonly string[], rows: readonly Child[], title?: string): Element {
  const head = columns.map((name) => element('th', '', {scope: 'col'}, name))
  const caption = title ? tag('caption', '', userText(title)) : undefined
  return tag('table', classes, caption, tag('thead', '', tag('tr', '', head)), tag('tbody', '', rows))
}

/** What a long table is made from. Only the entries that are shown become rows. */
interface LongTable<Entry> {
  classes: string
  columns: readonly string[]
  entries: readonly Entry[]
  toRow(entry: Entry): Child
  /** What one entry is called, such as `task`. */
  noun: string
  limit: number | undefined
  words: Words
}

/** A table that is cut at its limit, with a line that says so. */
export function cutTable<Entry>({
  classes,
  columns,
  entries,
  toRow,
  noun,
  words,
  limit = defaultRows
}: LongTable<Entry>): Child {
  const rows = entries.slice(0, limit).map(toRow)
  return [
    rows.length > 0 && table(classes, columns, rows),
    rows.length < entries.length && note(words.count('leftOut', entries.length - rows.length, {noun}))
  ]
}

/** As `cutTable`, but all except the first rows are folded away. */
export function foldedTable<Entry>(long: LongTable<Entry>, shown = shownRows): Child {
  const {entries, limit = defaultRows} = long
  const folded = Math.min(entries.length, limit) - shown
  // A fold takes as much room as a row or two.
  if (folded <= 2) return cutTable(long)
  const toTable = (start: number, end: number): Element =>
    table(long.classes, long.columns, entries.slice(start, end).map(long.toRow))
  return [
    toTable(0, shown),
    fold(long.words.count('more', folded), folded, toTable(shown, shown + folded)),
    entries.length > limit && note(long.words.count('leftOut', entries.length - limit, {noun: long.noun}))
  ]
}

export function fold(summary: string, rows: number, content: Child): Element {
  return tag('details', rows <= printedRows ? 'printed' : '', tag('summary', '', summary), content)
}

export function note(...content: Child[]): Element {
  return tag('p', 'note', content)
}

/** A user's text, which has a direction of its own. */
export function userText(text: string, url?: string | undefined): Element {
  return url ? element('a', '', {href: url, dir: 'auto'}, oneLine(text)) : tag('bdi', '', oneLine(text))
}

/** A bar of some shares of a whole. The numbers beside it say the same. */
export function bar(whole: number, shares: Partial<Record<Tone, number>>): Element {
  const parts = Object.entries(shares)
    .filter(([, value]) => value > 0)
    .map(([tone, value]) => element('span', `tone-${tone}`, {style: `width:${percentOf(value, whole)}`}))
  return element('span', 'bar', {ariaHidden: 'true'}, parts)
}

export function percentOf(value: number, whole: number): string {
  return `${Number(((value / whole) * 100).toFixed(1))}%`
}

/** A phrase that has an element in place of its one value. */
export function around(words: Words, key: Parameters<Words['say']>[0], name: string, content: Child): Child {
  return words
    .say(key, {[name]: '\0'})
    .split('\0')
    .map((text, index) => (index > 0 ? [content, text] : text))
}

/** The day that a view shows. */
export function day(text: string, {today}: Board): Element {
  return element('time', '', {dateTime: today.slice(0, 10)}, text)
}

/** Put a separator between the pieces that are there. */
export function joined(pieces: readonly Child[], separator = ' · '): Child {
  return pieces.filter(Boolean).map((piece, index) => (index > 0 ? [separator, piece] : piece))
}

const stateKeys = {
  open: 'stateOpen',
  blocked: 'stateBlocked',
  overdue: 'stateOverdue',
  done: 'stateDone',
  cancelled: 'stateCancelled',
  'in-progress': 'stateInProgress',
  optional: 'stateOptional'
} as const

/** A state as a word inside a line. */
export function stateWord(state: keyof typeof stateKeys, {words}: Board): string {
  return words.say(stateKeys[state])
}
