import {dayNumberOf, fromDayNumber, monthNames} from 'checklist-format/internal/dates'
import type {Item, Progress} from 'checklist-format/internal/model'
import type {ProjectFile} from 'checklist-format/internal/project'
import type {Element} from 'hast'
import {type Child, h} from 'hastscript'
import {type Overview, oneLine} from '../overview/overview.js'

/** The URLs of the pages beside a dashboard. */
export interface Links {
  task(item: Item): string | undefined
  file(file: ProjectFile): string
}

/** What each part of the dashboard is made from. */
export interface Board extends Overview {
  links: Links | undefined
  /** Today, as a day number. */
  day: number
}

const shownRows = 8
/** A fold with no more rows than this is open on paper. */
const printedRows = 60

export function panel(id: string, title: string, count: number | undefined, ...content: Child[]): Element {
  const heading = h(
    'h2',
    {id: `${id}-title`},
    title,
    count === undefined ? undefined : h('span.count', ' ', formatNumber(count))
  )
  return h('section.panel', {id, ariaLabelledBy: `${id}-title`}, heading, ...content)
}

/** A table that shows its first rows, and folds the others. */
export function foldedTable(columns: readonly string[], rows: Element[], shown = shownRows): Child {
  // A fold takes as much room as a row or two.
  const rest = rows.length > shown + 2 ? rows.slice(shown) : []
  return [
    table(columns, rows.slice(0, rows.length - rest.length)),
    rest.length > 0 ? fold(`${formatNumber(rest.length)} more`, rest.length, table(columns, rest)) : undefined
  ]
}

export function fold(summary: string, rows: number, content: Child): Element {
  return h('details', {className: rows <= printedRows ? 'printed' : undefined}, h('summary', summary), content)
}

export function table(columns: readonly string[], rows: Element[]): Element {
  const head = h(
    'tr',
    columns.map((name) => h('th', {scope: 'col'}, name))
  )
  return h('table', h('thead', head), h('tbody', rows))
}

/** Users' text, which has a direction of its own. */
export function words(text: string, url?: string | undefined): Element {
  const content = h('bdi', oneLine(text))
  return url ? h('a', {href: url}, content) : content
}

/** A bar of some shares of a whole. The numbers beside it say the same. */
export function bar(whole: number, shares: Record<string, number>): Element {
  const parts = Object.entries(shares).filter(([, value]) => value > 0)
  return h(
    'span.bar',
    {ariaHidden: 'true'},
    parts.map(([tone, value]) => h('span', {className: tone, style: `width:${percentOf(value, whole)}`}))
  )
}

export function percentOf(value: number, whole: number): string {
  return `${Number(((value / whole) * 100).toFixed(1))}%`
}

export function tag(tone: string, text: string): Element {
  return h('span.tag', {className: tone}, text)
}

/** Those of some pieces that are there, with a separator between them. */
export function joined(pieces: ReadonlyArray<Child | false>, separator = ' · '): Child {
  return pieces
    .filter((piece) => piece !== false && piece !== undefined)
    .flatMap((piece, index) => (index > 0 ? [separator, piece] : [piece])) as Child
}

export function fraction({done, total}: Progress): string {
  return `${formatNumber(done)}/${formatNumber(total)}`
}

export function plural(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`
}

export function formatNumber(value: number): string {
  return String(value).replace(/\B(?=(?:\d{3})+$)/g, ',')
}

/** Such as `1 Mar`, with the year where it is not that of `today`, and the time of day as it was written. */
export function shortDate(iso: string, today: string): string {
  const {year, month, day} = fromDayNumber(dayNumberOf(iso))
  const [, time, zone] = /T(\d\d:\d\d)[\d:.,]*(.*)/.exec(iso) ?? []
  const date = `${day} ${monthNames[month - 1]?.slice(0, 3)}${iso.slice(0, 4) === today.slice(0, 4) ? '' : ` ${year}`}`
  return time ? `${date}, ${time}${zone && ` UTC${zone.replace('Z', '')}`}` : date
}
