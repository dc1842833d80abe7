import {inOrder} from 'checklist-format/internal/base'
import {dayNumberOf, describeDay} from 'checklist-format/internal/dates'
import {priorityNames} from 'checklist-format/internal/fields'
import type {Filters} from 'checklist-format/internal/rows'
import {isWarning} from 'checklist-project/internal'
import type {Element} from 'hast'
import {graphContent} from '../html/graph.js'
import {type Board, bar, type Child, element, foldedTable, joined, note, tag, words} from '../html/parts.js'
import {findEdges} from '../overview/dependencies.js'
import type {Links} from '../overview/links.js'
import {nameOf} from '../overview/names.js'
import {
  countUnread,
  createOverview,
  filesWithTasks,
  oneLine,
  type Project,
  type ViewOptions,
  wholeNumber
} from '../overview/overview.js'
import {tally} from '../overview/tally.js'
import {formatNumber, fraction, plural} from '../overview/wording.js'
import {type Dashboard, heading, panel, titleId} from './panel.js'
import {filesPanel, foldersPanel, loadPanel, pageLimit} from './progress.js'
import {findQueues, queuePanel, queueTile} from './queues.js'
import {weeksPanel} from './weeks.js'

export interface DashboardOptions extends ViewOptions {
  /** The greatest number of rows in each table, and of tasks in the graph. Default: 100 rows and 40 tasks. */
  readonly limit?: number | null | undefined
  /** The URLs of tasks and files, for the index of a site. This is not a public API. */
  readonly links?: Links | null | undefined
}

/**
 * An element with the progress, due dates, load and dependencies of a project. A part with nothing to show is left out.
 * `rehype-checklist/style.css` has its styles.
 */
export function toDashboard(project: Project, options?: DashboardOptions | null | undefined): Element {
  const links = options?.links ?? undefined
  const source = {model: project?.model, hidesDrafts: links !== undefined}
  const overview = createOverview('toDashboard', source, options, {links: 'object', limit: wholeNumber})
  const board = {...overview, links, host: undefined, limit: options?.limit ?? undefined}
  return tag('div', 'view dashboard', dashboardContent(dashboardTitle(options?.title), board))
}

export function dashboardTitle(given: string | null | undefined): string {
  return oneLine(given ?? '') || 'Dashboard'
}

export function dashboardContent(title: string | undefined, given: Board): Child {
  const depth = given.host?.depth ?? 1
  const board: Dashboard = {...given, panelDepth: title ? depth + 1 : depth}
  const queues = findQueues(board)
  const tiles = queues.map((queue) => queueTile(queue, board))
  const halves = [
    ...queues.map((queue) => queuePanel(queue, board)),
    weeksPanel(board),
    loadPanel(board),
    foldersPanel(board)
  ]
  return [
    tag(
      'div',
      'scope',
      title && heading(depth, '', titleId('dashboard', board), words(title)),
      tag('p', '', describeScope(board))
    ),
    tag('div', 'headline', total(board), tag('ul', 'tiles', tiles)),
    halves.some(Boolean) && tag('div', 'halves', halves),
    graphPanel(board),
    filesPanel(board),
    warningsPanel(board),
    pagesPanel(board)
  ]
}

function describeScope({today, tasks, fileOf, filters}: Board): Child {
  const {weekdayName, day, monthName, year} = describeDay(dayNumberOf(today))
  const only = describeFilters(filters)
  const counted = [...new Set(tasks.map(({item}) => fileOf(item)))]
  return joined([
    `${weekdayName} ${day} ${monthName} ${year}`,
    counted.length > 1 ? plural(counted.length, 'file') : counted[0] && words(nameOf(counted[0])),
    only && tag('strong', '', 'Only ', words(only))
  ])
}

function describeFilters(filters: Filters): string {
  const {state, assignee, tag, priority, due, dueBefore, dueAfter, overdue, ready, under, match, leaves} = filters
  return [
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
  ]
    .filter(Boolean)
    .join(', ')
}

function total(board: Board): Element {
  const unread = countUnread(board.files)
  const counts = tally(board.tasks, board.count, unread)
  const aside = (['cancelled', 'optional'] as const)
    .filter((key) => counts[key] > 0)
    .map((key) => `${formatNumber(counts[key])} ${key}`)
  const figure =
    counts.percent === undefined
      ? tag('strong', '', board.tasks.length > 0 ? '–' : 'No tasks')
      : [tag('strong', '', `${counts.percent}%`), ` ${fraction(counts)} done`]
  const toWarnings = element('a', '', {href: `#${titleId('warnings', board)}`}, plural(unread, 'unread line'))
  return tag(
    'div',
    'total',
    tag('p', '', figure),
    bar(counts.total + unread, {accent: counts.done, unread}),
    aside.length > 0 && note(`Not counted: ${aside.join(', ')}`),
    unread > 0 && tag('p', 'caution', toWarnings, ' may hide more tasks'),
    board.incomplete && tag('p', 'caution', 'Some files could not be read, so tasks may be missing')
  )
}

function graphPanel(board: Dashboard): Element | undefined {
  const edges = findEdges(board)
  if (edges.length === 0) return
  return panel({id: 'dependencies', title: 'Dependencies', count: edges.length}, board, graphContent(edges, board))
}

/** All that could make a number on this page wrong. */
function warningsPanel(board: Dashboard): Element | undefined {
  const entries = board.files.flatMap((file) => {
    const lines = new Set(file.unread.map(({place}) => place?.start.offset))
    const others = file.problems.filter((problem) => isWarning(problem) && !lines.has(problem.place?.start.offset))
    return inOrder([...file.unread, ...others]).map((problem) => ({file, problem}))
  })
  if (entries.length === 0) return

  function toRow({file, problem: {ruleId, reason, place}}: (typeof entries)[number]): Element {
    // These two messages can name the ids and files of drafts.
    const isVague = board.links && (ruleId === 'dependency-cycle' || reason.includes('files have that id'))
    const message = oneLine(
      isVague ? 'Unexpected dependency that cannot be followed; `checklist check` says why' : reason
    )
      .split(/`([^`]+)`/)
      .map((part, index) => (index % 2 === 1 ? tag('code', '', part) : part))
    const where = words(file.name + (place ? `:${place.start.line}` : ''), board.links?.file(file))
    return tag('tr', '', tag('td', '', message, tag('small', '', where)))
  }

  return panel(
    {id: 'warnings', title: 'Warnings', count: entries.length},
    board,
    foldedTable({classes: '', columns: ['Cause'], entries, toRow, noun: 'warning', limit: board.limit}, 5)
  )
}

/** Every page of a site can be reached from its index. */
function pagesPanel(board: Dashboard): Element | undefined {
  const {files, links, host} = board
  if (!links || host) return
  const listed = new Set(filesWithTasks(board).map(({file}) => file))
  const entries = files.filter((file) => !listed.has(file))
  if (entries.length === 0) return
  return panel(
    {id: 'pages', title: 'Pages with no tasks', count: entries.length},
    board,
    foldedTable({
      classes: '',
      columns: ['Page'],
      entries,
      toRow: (file) => tag('tr', '', tag('td', '', words(nameOf(file), links.file(file)))),
      noun: 'page',
      limit: pageLimit(board)
    })
  )
}
