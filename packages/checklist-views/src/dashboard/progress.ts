import {isOpen} from 'checklist-format/internal/model'
import type {Element} from 'hast'
import {bar, type Child, cutTable, element, fold, foldedTable, tag, userText} from '../html/parts.js'
import {alerts, fileAndChecklistRows, fileRow, measure, progressRow} from '../html/progress.js'
import {pathOf} from '../overview/names.js'
import {addTo, countUnread, type FileTasks, filesWithTasks} from '../overview/overview.js'
import {groupTasks, tally} from '../overview/tally.js'
import {fraction} from '../overview/wording.js'
import {countFile, type FileStatus} from '../status/status.js'
import {type Dashboard, panel} from './panel.js'

/** With no more files than this, each shows its checklists. */
const detailedFiles = 4
const shownFiles = 10

/** Who has how much open, the most loaded first. */
export function loadPanel(board: Dashboard): Element | undefined {
  const {words} = board
  const people = groupTasks(board.tasks, 'assignee').map(({name, tasks}) => ({
    name,
    tasks,
    open: tasks.reduce((sum, {item}) => sum + Number(isOpen(item)), 0)
  }))
  if (!people.some(({name}) => name !== undefined)) return
  people.sort(
    (left, right) => Number(left.name === undefined) - Number(right.name === undefined) || right.open - left.open
  )
  const most = people.reduce((most, {open}) => Math.max(most, open), 0)

  function toRow({name, tasks, open}: (typeof people)[number]): Element {
    const counts = tally(tasks, board.count)
    const blocked = tasks.filter(({row}) => row.blocked && !row.overdue).length
    const shares = {danger: counts.overdue, warning: blocked, info: open - counts.overdue - blocked}
    return tag(
      'tr',
      '',
      element(
        'th',
        '',
        {scope: 'row'},
        name === undefined ? tag('i', '', words.say('unassigned')) : userText(name),
        alerts(counts, board)
      ),
      tag('td', '', measure(bar(most, shares), words.number(open))),
      tag('td', '', fraction(counts, words.number))
    )
  }

  const columns = [words.say('assigneeColumn'), words.say('open'), words.say('done')]
  return panel(
    {id: 'load', title: words.say('load')},
    board,
    foldedTable({classes: 'measures', columns, entries: people, toRow, noun: 'assignee', limit: board.limit, words})
  )
}

/** Many files are too many to take in, so their folders are summed up. */
export function foldersPanel(board: Dashboard): Element | undefined {
  const counted = filesWithTasks(board)
  if (counted.length <= shownFiles) return
  const folders = [...groupByFolder(counted)].map(([name, files]) => {
    const tasks = files.flatMap(({tasks}) => tasks)
    return {name, size: files.length, counts: tally(tasks, board.count, countUnread(files.map(({file}) => file)))}
  })
  if (folders.length < 2) return
  return panel(
    {id: 'folders', title: board.words.say('byFolder')},
    board,
    foldedTable({
      classes: 'measures',
      columns: columnsOf('folderColumn', board),
      entries: folders.sort((one, other) => other.counts.total - one.counts.total),
      toRow: ({name, size, counts}) =>
        progressRow(userText(`${name}/`), counts, board, {below: board.words.count('countFiles', size)}),
      noun: 'folder',
      limit: board.limit,
      words: board.words
    })
  )
}

/** Group by whole folders. Where that makes nearly one group for each file, group by the folders above those. */
function groupByFolder(files: FileTasks[]): Map<string, FileTasks[]> {
  const paths = files.map(({file}) => pathOf(file).split('/').slice(0, -1))
  let groups = new Map<string, FileTasks[]>()
  for (let depth = paths.reduce((most, {length}) => Math.max(most, length), 1); depth > 0; depth--) {
    groups = new Map()
    for (const [index, entry] of files.entries())
      addTo(groups, String(paths[index]?.slice(0, depth).join('/')) || '.', entry)
    if (groups.size <= files.length / 3) break
  }
  return groups
}

/** How far along each file is. */
export function filesPanel(board: Dashboard): Element | undefined {
  const files = filesWithTasks(board).map((entry) => countFile(entry, board.count))
  if (files.length === 0) return
  const content = files.length <= detailedFiles ? withChecklists(files, board) : byUrgency(files, board)
  return panel({id: 'files', title: board.words.say('byFile')}, board, content)
}

/** The index of a site is the only way to some pages, so it lists them all unless the user has set a limit. */
export function pageLimit({limit, links, host}: Dashboard): number | undefined {
  return limit ?? (links && !host ? Number.POSITIVE_INFINITY : undefined)
}

function columnsOf(subject: 'fileColumn' | 'folderColumn', {words}: Dashboard): string[] {
  return [words.say(subject), words.say('progressColumn'), words.say('done')]
}

function withChecklists(files: readonly FileStatus[], board: Dashboard): Child {
  const rows = files.flatMap((each) => fileAndChecklistRows(each, board))
  const toRow = (make: () => Element): Element => make()
  return foldedTable(
    {
      classes: 'measures',
      columns: columnsOf('fileColumn', board),
      entries: rows,
      toRow,
      noun: 'row',
      limit: pageLimit(board),
      words: board.words
    },
    20
  )
}

/** What is late comes first, then what is under way. Finished files are folded away. */
function byUrgency(files: readonly FileStatus[], board: Dashboard): Child {
  const left = ({counts}: FileStatus): number => counts.total - counts.done + counts.unread
  const finished = files.filter((each) => left(each) + each.counts.overdue === 0)
  const others = files
    .filter((each) => left(each) + each.counts.overdue > 0)
    .sort(
      (one, other) =>
        other.counts.overdue - one.counts.overdue ||
        Number(other.counts.done > 0) - Number(one.counts.done > 0) ||
        left(other) - left(one)
    )
  const long = {
    classes: 'measures',
    columns: columnsOf('fileColumn', board),
    toRow: ({file, counts}: FileStatus) => fileRow(file, counts, board),
    noun: 'file',
    limit: pageLimit(board),
    words: board.words
  }
  return [
    foldedTable({...long, entries: others}, shownFiles),
    finished.length > 0 &&
      fold(board.words.count('finishedFiles', finished.length), finished.length, cutTable({...long, entries: finished}))
  ]
}
