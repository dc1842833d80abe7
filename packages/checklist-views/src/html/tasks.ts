import {dayNumberOf} from 'checklist-format/internal/dates'
import {blockersOf, type Item} from 'checklist-format/internal/model'
import type {Row} from 'checklist-format/internal/rows'
import type {Element} from 'hast'
import {anchorOf} from '../overview/links.js'
import {nameOf} from '../overview/names.js'
import {oneLine, type Task} from '../overview/overview.js'
import {formatNumber, plural, shorten} from '../overview/wording.js'
import {type Board, badge, type Child, element, joined, shortDate, tag, words} from './parts.js'

/** These keep a row small, whatever a file holds. */
const longestText = 300
const longestBlocker = 60
const mostNames = 5

interface TaskRowOptions {
  /** Whether the table has a column for due dates. */
  dated: boolean
  /** Whether to name what a task waits for, in place of the badge "Blocked". */
  blockers?: boolean
  /** Whether to show all of a long text. */
  whole?: boolean
}

export function taskColumns({dated}: TaskRowOptions): string[] {
  return dated ? ['Task', 'Due'] : ['Task']
}

export function taskRow({item, row}: Task, {dated, blockers, whole}: TaskRowOptions, board: Board): Element {
  const owners = firstOf(row.assignees, (name) => words(`@${name.replace(/^@/, '')}`), ' ')
  const cell = tag(
    'td',
    '',
    joined([taskName(item, board, whole ? Number.POSITIVE_INFINITY : longestText), ...badgesOf(row, blockers)], ' '),
    blockers &&
      tag(
        'span',
        'waits',
        'Waits for ',
        firstOf(blockersOf(item), (blocker) => tag('q', '', taskName(blocker, board, longestBlocker)), ', ')
      ),
    row.notes ? element('span', 'notes', {dir: 'auto'}, row.notes.split('\n').map(oneLine).join('\n')) : undefined,
    tag('small', '', joined([owners, placeName(item, board)]))
  )
  return tag('tr', '', cell, dated && dueCell(row, board))
}

/** The text of a task, as a link where it has a page. */
export function taskName(item: Item, board: Board, longest = longestText): Element {
  const text = shorten(board.textOf(item), longest)
  const link = linkTo(item, board)
  return link ? element('a', '', {...link, dir: 'auto'}, oneLine(text)) : words(text)
}

/** The properties of a link to a task, if it has a page. */
export function linkTo(item: Item, {links, host, fileOf, isHidden}: Board): Element['properties'] | undefined {
  const href = isHidden(item) ? undefined : links?.task(item)
  if (!href) return
  // This asks `rehype-checklist` to put its own `prefix` in the fragment.
  return host && anchorOf(item, fileOf(item)) ? {href, dataChecklistLink: ''} : {href}
}

/** The file of a task. Where there is no link to follow, the line helps to find the task. */
export function placeName(item: Item, {fileOf, links, isHidden}: Board): Child {
  if (isHidden(item)) return
  const line = links ? undefined : item.position?.start.line
  return [words(shorten(nameOf(fileOf(item)), longestText)), line !== undefined && `, line ${line}`]
}

/** The first few of some entries, and how many more there are. */
export function firstOf<Entry>(entries: readonly Entry[], show: (entry: Entry) => Child, separator: string): Child {
  if (entries.length === 0) return
  const more = entries.length - mostNames
  return [joined(entries.slice(0, mostNames).map(show), separator), more > 0 && ` and ${formatNumber(more)} more`]
}

function badgesOf({state, blocked, pri, optional}: Row, namesBlockers: boolean | undefined): Child[] {
  return [
    state === 'done' && badge('done', 'Done'),
    state === 'cancelled' && badge('cancelled', 'Cancelled'),
    state === 'in-progress' && badge('in-progress', 'In progress'),
    blocked && !namesBlockers && badge('blocked', 'Blocked'),
    pri === 1 && badge('priority-urgent', 'Urgent'),
    pri === 2 && badge('priority-high', 'High priority'),
    optional && badge('optional', 'Optional')
  ]
}

function dueCell({due, overdue, state}: Row, {today}: Board): Element {
  if (!due) return tag('td', '')
  const days = dayNumberOf(due) - dayNumberOf(today)
  const isOpen = state === 'open' || state === 'in-progress'
  return tag(
    'td',
    '',
    element('time', '', {dateTime: due}, shortDate(due, today)),
    isOpen && tag('small', overdue ? 'late' : '', overdue ? describeLate(-days) : describeComing(days))
  )
}

function describeLate(days: number): string {
  return days > 0 ? `${plural(days, 'day')} late` : 'just passed'
}

function describeComing(days: number): string {
  return days > 1 ? `in ${plural(days, 'day')}` : days === 1 ? 'tomorrow' : 'today'
}
