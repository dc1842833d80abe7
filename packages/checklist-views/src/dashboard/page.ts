import {inOrder} from 'checklist-format/internal/base'
import {dayNumberOf, describeDay} from 'checklist-format/internal/dates'
import {isWarning} from 'checklist-project/internal'
import type {Element} from 'hast'
import {formatDay, languageCheck} from 'rehype-checklist/internal'
import {graphContent} from '../html/graph.js'
import {
  around,
  type Board,
  bar,
  type Child,
  day,
  element,
  foldedTable,
  joined,
  note,
  tag,
  toBoard,
  userText
} from '../html/parts.js'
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
import {fraction} from '../overview/wording.js'
import {createWords, type WordingOptions} from '../overview/words.js'
import {describeFilters} from './filters.js'
import {type Dashboard, heading, panel, titleId} from './panel.js'
import {filesPanel, foldersPanel, loadPanel, pageLimit} from './progress.js'
import {findQueues, queuePanel, queueTile} from './queues.js'
import {weeksPanel} from './weeks.js'

export interface DashboardOptions extends ViewOptions, WordingOptions {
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
  const overview = createOverview('toDashboard', source, options, {
    links: 'object',
    limit: wholeNumber,
    lang: languageCheck,
    wording: 'object'
  })
  const words = createWords(options ?? {}, 'toDashboard')
  const board = toBoard(overview, {links, words, host: undefined, limit: options?.limit ?? undefined})
  return tag('div', 'view dashboard', dashboardContent(dashboardTitle(options ?? {}), board))
}

export function dashboardTitle(options: Pick<DashboardOptions, 'title' | 'lang' | 'wording'>): string {
  return oneLine(options.title ?? '') || createWords(options).say('dashboard')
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
      title && heading(depth, '', titleId('dashboard', board), userText(title)),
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

function describeScope(board: Board): Child {
  const {today, tasks, fileOf, words} = board
  const {weekdayName, day: number, monthName, year} = describeDay(dayNumberOf(today))
  const date = words.lang
    ? formatDay(dayNumberOf(today), words.lang, {dateStyle: 'full'})
    : `${weekdayName} ${number} ${monthName} ${year}`
  const only = describeFilters(board)
  const counted = [...new Set(tasks.map(({item}) => fileOf(item)))]
  return joined([
    day(date, board),
    counted.length > 1 ? words.count('countFiles', counted.length) : counted[0] && userText(nameOf(counted[0])),
    only && tag('strong', '', around(words, 'only', 'filters', userText(only)))
  ])
}

function total(board: Board): Element {
  const {words} = board
  const unread = countUnread(board.files)
  const counts = tally(board.tasks, board.count, unread)
  const aside = [
    counts.cancelled > 0 && words.count('countCancelled', counts.cancelled),
    counts.optional > 0 && words.count('countOptional', counts.optional)
  ].filter(Boolean)
  const figure =
    counts.percent === undefined
      ? tag('strong', '', board.tasks.length > 0 ? '–' : words.say('noTasks').replace(/[.。]$/, ''))
      : [
          tag('strong', '', `${counts.percent}%`),
          ` ${words.say('countDone', {counts: fraction(counts, words.number)})}`
        ]
  const toWarnings = element('a', '', {href: `#${titleId('warnings', board)}`}, words.count('unreadLines', unread))
  return tag(
    'div',
    'total',
    tag('p', '', figure),
    bar(counts.total + unread, {accent: counts.done, unread}),
    aside.length > 0 && note(words.say('notCounted', {counts: aside.join(', ')})),
    unread > 0 && tag('p', 'caution', around(words, 'mayHide', 'lines', toWarnings)),
    board.incomplete && tag('p', 'caution', words.say('incomplete'))
  )
}

function graphPanel(board: Dashboard): Element | undefined {
  const edges = findEdges(board)
  if (edges.length === 0) return
  return panel(
    {id: 'dependencies', title: board.words.say('dependencies'), count: edges.length},
    board,
    graphContent(edges, board)
  )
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
    const where = userText(file.name + (place ? `:${place.start.line}` : ''), board.links?.file(file))
    return tag('tr', '', tag('td', '', message, tag('small', '', where)))
  }

  return panel(
    {id: 'warnings', title: board.words.say('warnings'), count: entries.length},
    board,
    foldedTable(
      {
        classes: '',
        columns: [board.words.say('causeColumn')],
        entries,
        toRow,
        noun: 'warning',
        limit: board.limit,
        words: board.words
      },
      5
    )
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
    {id: 'pages', title: board.words.say('otherPages'), count: entries.length},
    board,
    foldedTable({
      classes: '',
      columns: [board.words.say('pageColumn')],
      entries,
      toRow: (file) => tag('tr', '', tag('td', '', userText(nameOf(file), links.file(file)))),
      noun: 'page',
      limit: pageLimit(board),
      words: board.words
    })
  )
}
