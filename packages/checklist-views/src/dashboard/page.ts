import {inOrder, object} from 'checklist-format/internal/base'
import {dayNumberOf, fromDayNumber, monthNames, weekdayNames, weekdayOf} from 'checklist-format/internal/dates'
import {priorityNames} from 'checklist-format/internal/fields'
import {isWarning} from 'checklist-format/internal/project'
import {tally} from 'checklist-format/internal/rows'
import type {Element} from 'hast'
import {h} from 'hastscript'
import {createOverview, oneLine, type Project, type ViewOptions} from '../overview/overview.js'
import {graphPanel} from './graph.js'
import {
  type Board,
  bar,
  foldedTable,
  formatNumber,
  fraction,
  joined,
  type Links,
  panel,
  plural,
  words
} from './parts.js'
import {filesPanel, foldersPanel, loadPanel} from './progress.js'
import {findQueues, type Queue, queuePanel} from './tasks.js'
import {weeksPanel} from './weeks.js'

export interface DashboardOptions extends ViewOptions {
  /** The URLs of tasks and files, where they have pages. This is not a public API. */
  readonly links?: Links | null | undefined
}

/** An element with the progress, due dates, load and dependencies of a project. A part with nothing to show is left out. */
export function toDashboard(project: Project, options?: DashboardOptions | null | undefined): Element {
  const overview = createOverview('toDashboard', project, options, {links: object})
  const board: Board = {...overview, links: options?.links ?? undefined, day: dayNumberOf(overview.today)}
  const title = dashboardTitle(options?.title)
  const queues = findQueues(board)
  const halves = [
    ...queues.map((queue) => (queue.tasks.length > 0 ? queuePanel(queue, board) : undefined)),
    weeksPanel(board),
    loadPanel(board),
    foldersPanel(board)
  ]
  return h(
    'div',
    h('header', h('h1', words(title)), h('p', describeScope(board))),
    h('div.headline', total(board), h('ul.tiles', queues.map(tile))),
    h('div.halves', halves),
    graphPanel(board),
    filesPanel(board),
    warningsPanel(board),
    pagesPanel(board)
  )
}

export function dashboardTitle(given: string | null | undefined): string {
  return oneLine(given ?? '') || 'Dashboard'
}

function describeScope({day, files, filters}: Board): ReturnType<typeof joined> {
  const date = fromDayNumber(day)
  const {state, assignee, tag, priority, due, dueBefore, dueAfter, overdue, ready, under, match, leaves} = filters
  const only = [
    state?.join(' or '),
    assignee?.map((name) => (name ? `@${name.replace(/^@/, '')}` : 'unassigned')).join(' or '),
    tag?.map((name) => `#${name.replace(/^#/, '')}`).join(' or '),
    priority && `${priority.map((value) => priorityNames[value - 1]).join(' or ')} priority`,
    due && `due on ${due}`,
    dueBefore && `due before ${dueBefore}`,
    dueAfter && `due after ${dueAfter}`,
    overdue && 'overdue',
    ready && 'ready',
    under && `under “${under}”`,
    match && `matching “${match}”`,
    leaves && 'with no open subtask'
  ].filter(Boolean)
  const counted = files.filter(({tasks}) => tasks.length > 0)
  return joined([
    `${weekdayNames[weekdayOf(day)]} ${date.day} ${monthNames[date.month - 1]} ${date.year}`,
    counted.length > 1 ? plural(counted.length, 'file') : counted[0] && words(counted[0].file.name),
    only.length > 0 && h('b', 'Only ', words(only.join(', ')))
  ])
}

function total({tasks, files, count, incomplete}: Board): Element {
  const unread = files.reduce((sum, {file}) => sum + file.unread.length, 0)
  const counts = tally(tasks, count, unread)
  const aside = (['cancelled', 'optional'] as const)
    .filter((key) => counts[key] > 0)
    .map((key) => `${formatNumber(counts[key])} ${key}`)
  const figure =
    counts.percent === undefined
      ? h('p', h('strong', tasks.length > 0 ? '–' : 'No tasks'))
      : h('p', h('strong', `${counts.percent}%`), ` ${fraction(counts)} done`)
  return h(
    'section.total',
    {ariaLabel: 'Progress'},
    figure,
    bar(counts.total + unread, {done: counts.done, unread}),
    aside.length > 0 ? h('p.note', `Not counted: ${aside.join(', ')}`) : undefined,
    unread > 0
      ? h('p.warning', h('a', {href: '#warnings'}, plural(unread, 'unread line')), ` may hide more tasks`)
      : undefined,
    incomplete ? h('p.warning', 'Some inputs failed, and may be missing here') : undefined
  )
}

function tile({id, title, tasks}: Queue): Element {
  const content = [h('strong', formatNumber(tasks.length)), ' ', h('span', title)]
  return h('li', tasks.length > 0 ? h('a', {className: id, href: `#${id}`}, content) : h('div', content))
}

/** All that could make a number on this page wrong. */
function warningsPanel({files, links}: Board): Element | undefined {
  const rows = files.flatMap(({file}) => {
    const lines = new Set(file.unread.map(({place}) => place?.start.offset))
    const others = file.problems.filter((problem) => isWarning(problem) && !lines.has(problem.place?.start.offset))
    return inOrder([...file.unread, ...others]).map(({reason, place}) => {
      const message = oneLine(reason)
        .split(/`([^`]+)`/)
        .map((part, index) => (index % 2 === 1 ? h('code', part) : part))
      return h(
        'tr',
        h('td', message, h('small', words(file.name + (place ? `:${place.start.line}` : ''), links?.file(file))))
      )
    })
  })
  return rows.length > 0 ? panel('warnings', 'Warnings', rows.length, foldedTable(['Cause'], rows, 5)) : undefined
}

/** In a site, every page can be reached from here. */
function pagesPanel({files, links}: Board): Element | undefined {
  const others = files.filter(({file, tasks}) => tasks.length + file.unread.length === 0)
  if (!links || others.length === 0) return
  const rows = others.map(({file}) => h('tr', h('td', words(file.name, links.file(file)))))
  return panel('pages', 'Pages with no tasks', rows.length, foldedTable(['Page'], rows))
}
