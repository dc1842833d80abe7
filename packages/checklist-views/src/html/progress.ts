import type {ProjectFile} from 'checklist-project/internal'
import type {Element} from 'hast'
import {badge} from 'rehype-checklist/internal'
import {nameOf, nameOfSection, pathOf} from '../overview/names.js'
import type {Tally} from '../overview/tally.js'
import {fraction, shorten} from '../overview/wording.js'
import type {FileStatus} from '../status/status.js'
import {type Board, bar, type Child, element, tag, userText} from './parts.js'

const longestName = 200

export function progressRow(
  name: Child,
  counts: Tally,
  board: Board,
  {below, classes = ''}: {below?: Child; classes?: string} = {}
): Element {
  // What could not be read takes its share of the bar, so that a full bar means that all is done.
  const shares = bar(counts.total + counts.unread, {accent: counts.done, unread: counts.unread})
  return tag(
    'tr',
    classes,
    element('th', '', {scope: 'row'}, name, alerts(counts, board), below && tag('small', '', below)),
    tag('td', '', measure(shares, counts.percent === undefined ? '–' : `${counts.percent}%`)),
    tag('td', '', fraction(counts, board.words.number))
  )
}

const titleCounts = new WeakMap<Board['files'], Map<string, number>>()

function isShared(name: string, {files}: Board): boolean {
  const counts = titleCounts.get(files) ?? new Map<string, number>()
  if (counts.size === 0) for (const each of files.map(nameOf)) counts.set(each, (counts.get(each) ?? 0) + 1)
  titleCounts.set(files, counts)
  return Number(counts.get(name)) > 1
}

/** Many files can have the same title, so the path is shown below it. A page that has a language shows it only in that case. */
export function fileRow(file: ProjectFile, counts: Tally, board: Board): Element {
  const name = nameOf(file)
  const path = pathOf(file)
  return progressRow(userText(shorten(name, longestName), board.links?.file(file)), counts, board, {
    below:
      name.toLowerCase() !== path.toLowerCase() &&
      (!(board.host && board.words.lang) || isShared(name, board)) &&
      userText(path)
  })
}

/** A row for a file, and one for each of its checklists if it has several. A row is made only when its function is called. */
export function fileAndChecklistRows(
  {file, counts, checklists, countOf}: FileStatus,
  board: Board
): Array<() => Element> {
  const parts = (checklists.length > 1 ? checklists : []).map((section) => () => {
    const name = userText(shorten(nameOfSection(section, file), longestName), board.links?.section?.(section, file))
    return progressRow(name, countOf(section), board, {classes: 'part'})
  })
  return [() => fileRow(file, counts, board), ...parts]
}

/** A bar with its number. */
export function measure(shares: Element, number: string): Element {
  return tag('span', 'measure', shares, tag('strong', '', number))
}

export function alerts(counts: Tally, {words}: Board): Child {
  const phrases = {overdue: 'countOverdue', blocked: 'countBlocked', unread: 'countUnread'} as const
  return (['overdue', 'blocked', 'unread'] as const)
    .filter((key) => counts[key] > 0)
    .map((key) => [' ', badge(key, words.count(phrases[key], counts[key]))])
}
