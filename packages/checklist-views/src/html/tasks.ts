import {dayNumberOf} from 'checklist-format/internal/dates'
import {blockersOf, type Item} from 'checklist-format/internal/model'
import type {Row} from 'checklist-format/internal/rows'
import type {Element} from 'hast'
import {
  badge,
  describeLate,
  fieldBadges,
  formatDistance,
  type Settings,
  shortDate,
  stateBadge
} from 'rehype-checklist/internal'
import {anchorOf} from '../overview/links.js'
import {nameOf} from '../overview/names.js'
import {oneLine, type Task} from '../overview/overview.js'
import {shorten} from '../overview/wording.js'
import {around, type Board, type Child, element, joined, tag, userText} from './parts.js'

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

export function taskColumns({dated}: TaskRowOptions, {words}: Board): string[] {
  return [words.say('taskColumn'), ...(dated ? [words.say('dueColumn')] : [])]
}

export function taskRow({item, row}: Task, {dated, blockers, whole}: TaskRowOptions, board: Board): Element {
  const settings = settingsOf(board)
  const owners = firstOf(fieldBadges({assignee: row.assignees}, {settings}), (owner) => owner, ' ', board)
  const cell = tag(
    'td',
    '',
    joined(
      [taskName(item, board, whole ? Number.POSITIVE_INFINITY : longestText), ...badgesOf(row, blockers, board)],
      ' '
    ),
    blockers &&
      tag(
        'span',
        'waits',
        around(
          board.words,
          'waitsFor',
          'tasks',
          firstOf(blockersOf(item), (blocker) => tag('q', '', taskName(blocker, board, longestBlocker)), ', ', board)
        )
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
  return link ? element('a', '', {...link, dir: 'auto'}, oneLine(text)) : userText(text)
}

/** The properties of a link to a task, if it has a page. */
export function linkTo(item: Item, {links, host, fileOf, isHidden}: Board): Element['properties'] | undefined {
  const href = isHidden(item) ? undefined : links?.task(item)
  if (!href) return
  // This asks `rehype-checklist` to put its own `prefix` in the fragment.
  return host && anchorOf(item, fileOf(item)) ? {href, dataChecklistLink: ''} : {href}
}

/** The file of a task. Where there is no link to follow, the line helps to find the task. */
export function placeName(item: Item, {fileOf, links, isHidden, words}: Board): Child {
  if (isHidden(item)) return
  const line = links ? undefined : item.position?.start.line
  return [
    userText(shorten(nameOf(fileOf(item)), longestText)),
    line !== undefined && `, ${words.say('line', {count: String(line)})}`
  ]
}

/** The first few of some entries, and how many more there are. */
export function firstOf<Entry>(
  entries: readonly Entry[],
  show: (entry: Entry) => Child,
  separator: string,
  {words}: Board
): Child {
  if (entries.length === 0) return
  const more = entries.length - mostNames
  return [joined(entries.slice(0, mostNames).map(show), separator), more > 0 && ` ${words.count('andMore', more)}`]
}

/** The settings with which `rehype-checklist` draws the details of a task in a view. */
function settingsOf({words: {lang, wording}, today}: Board): Settings {
  return {lang, wording, today, formatDate: (iso) => shortDate(iso, today, lang)}
}

function badgesOf({state, blocked, pri, optional}: Row, namesBlockers: boolean | undefined, board: Board): Child[] {
  const settings = settingsOf(board)
  return [
    state === 'done' && badge('done', board.words.say('done')),
    (state === 'cancelled' || state === 'in-progress') && stateBadge(state, settings),
    blocked && !namesBlockers && stateBadge('blocked', settings),
    pri < 3 && fieldBadges({pri}, {settings}),
    optional && stateBadge('optional', settings)
  ]
}

function dueCell({due, overdue, state}: Row, {today, words}: Board): Element {
  if (!due) return tag('td', '')
  const days = dayNumberOf(due) - dayNumberOf(today)
  const isOpen = state === 'open' || state === 'in-progress'
  const late = days < 0 ? describeLate(-days, words.wording.daysLate, words.lang) : words.say('justPassed')
  return tag(
    'td',
    '',
    element('time', '', {dateTime: due}, shortDate(due, today, words.lang)),
    isOpen && tag('small', overdue ? 'late' : '', overdue ? late : formatDistance(Math.max(days, 0), words.lang))
  )
}
