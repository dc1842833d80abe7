import {isOpen} from 'checklist-format/internal/model'
import {groupTasks, type Tally, tally} from 'checklist-format/internal/rows'
import type {Element} from 'hast'
import {type Child, h} from 'hastscript'
import {addTo, type Task} from '../overview/overview.js'
import {
  type Board,
  bar,
  fold,
  foldedTable,
  formatNumber,
  fraction,
  joined,
  panel,
  plural,
  table,
  tag,
  words
} from './parts.js'

/** With no more files than this, each shows its checklists. */
const detailedFiles = 4
const shownFiles = 10

/** Who has how much open, the most loaded first. */
export function loadPanel({tasks, count}: Board): Element | undefined {
  const people = groupTasks(tasks, 'assignee').map(({name, tasks}) => ({
    name,
    counts: tally(tasks, count),
    open: tasks.filter(({item}) => isOpen(item))
  }))
  if (!people.some(({name}) => name !== undefined)) return
  people.sort(
    (left, right) =>
      Number(left.name === undefined) - Number(right.name === undefined) || right.open.length - left.open.length
  )
  const most = people.reduce((most, {open}) => Math.max(most, open.length), 0)

  const rows = people.map(({name, counts, open}) => {
    const blocked = open.filter(({row}) => row.blocked && !row.overdue).length
    const shares = {overdue: counts.overdue, blocked, open: open.length - counts.overdue - blocked}
    return h(
      'tr',
      h('th', {scope: 'row'}, name === undefined ? h('i', 'Unassigned') : words(name), alerts(counts)),
      h('td', h('span.measure', bar(most, shares), h('b', formatNumber(open.length)))),
      h('td', fraction(counts))
    )
  })
  return panel('load', 'Load by assignee', undefined, foldedTable(['Assignee', 'Open', 'Done'], rows))
}

/** Many files are too many to take in, so their folders are summed up. */
export function foldersPanel({files, count}: Board): Element | undefined {
  const counted = files.filter(({file, tasks}) => tasks.length + file.unread.length > 0)
  if (counted.length <= shownFiles) return
  const folders = groupByFolder(counted)
  if (folders.size < 2) return
  const rows = [...folders]
    .map(([name, entries]) => {
      const unread = entries.reduce((sum, {file}) => sum + file.unread.length, 0)
      return {
        name,
        size: entries.length,
        counts: tally(
          entries.flatMap(({tasks}) => tasks),
          count,
          unread
        )
      }
    })
    .sort((one, other) => other.counts.total - one.counts.total)
    .map(({name, size, counts}) => progressRow(words(`${name}/`), counts, {below: plural(size, 'file')}))
  return panel('folders', 'Progress by folder', undefined, foldedTable(['Folder', 'Progress', 'Done'], rows))
}

/** By whole folders, or where that makes nearly one for each file, by the folders above those. */
function groupByFolder(files: Board['files']): Map<string, Board['files']> {
  const paths = files.map(({file}) => splitName(file.name).folders)
  let groups = new Map<string, Board['files']>()
  for (let depth = paths.reduce((most, {length}) => Math.max(most, length), 1); depth > 0; depth--) {
    groups = new Map()
    for (const [index, entry] of files.entries())
      addTo(groups, String(paths[index]?.slice(0, depth).join('/')) || '.', entry)
    if (groups.size <= files.length / 3) break
  }
  return groups
}

/** How far along each file is. In a long list, what is late comes first, then what is under way. */
export function filesPanel({files, count, links}: Board): Element | undefined {
  const counted = files
    .filter(({file, tasks}) => tasks.length + file.unread.length > 0)
    .map(({file, tasks}) => ({file, tasks, counts: tally(tasks, count, file.unread.length)}))
  if (counted.length === 0) return
  const columns = ['File', 'Progress', 'Done']
  const fileRow = ({file, counts}: (typeof counted)[number]): Element =>
    progressRow(words(splitName(file.name).base, links?.file(file)), counts, {below: folderOf(file.name)})

  if (counted.length <= detailedFiles) {
    const rows = counted.flatMap((entry) => {
      const checklists = new Map<Task['item']['section'], Task[]>()
      for (const task of entry.tasks) addTo(checklists, task.item.section, task)
      const parts = [...checklists].map(([{id, title}, tasks]) => {
        const unread = entry.file.unread.filter(({checklist}) => checklist === id).length
        return progressRow(words(title), tally(tasks, count, unread), {className: 'part'})
      })
      return [fileRow(entry), ...(parts.length > 1 ? parts : [])]
    })
    return panel('files', 'Progress by file', undefined, foldedTable(columns, rows, 20))
  }

  const left = ({counts}: (typeof counted)[number]): number => counts.total - counts.done + counts.unread
  const finished = counted.filter((entry) => left(entry) + entry.counts.overdue === 0)
  const others = counted
    .filter((entry) => left(entry) + entry.counts.overdue > 0)
    .sort(
      (one, other) =>
        other.counts.overdue - one.counts.overdue ||
        Number(other.counts.done > 0) - Number(one.counts.done > 0) ||
        left(other) - left(one)
    )
  return panel(
    'files',
    'Progress by file',
    undefined,
    others.length > 0 ? foldedTable(columns, others.map(fileRow), shownFiles) : undefined,
    finished.length > 0
      ? fold(plural(finished.length, 'finished file'), finished.length, table(columns, finished.map(fileRow)))
      : undefined
  )
}

function progressRow(name: Child, counts: Tally, {below, className}: {below?: Child; className?: string}): Element {
  // What could not be read takes its share of the bar, so that a full bar means that all is done.
  const shares = bar(counts.total + counts.unread, {done: counts.done, unread: counts.unread})
  return h(
    'tr',
    {className},
    h('th', {scope: 'row'}, name, alerts(counts), below ? h('small', below) : undefined),
    h('td', h('span.measure', shares, h('b', counts.percent === undefined ? '–' : `${counts.percent}%`))),
    h('td', fraction(counts))
  )
}

function alerts(counts: Tally): Child {
  const tags = (['overdue', 'blocked', 'unread'] as const)
    .filter((key) => counts[key] > 0)
    .map((key) => tag(key, `${formatNumber(counts[key])} ${key}`))
  return tags.length > 0 ? ([' ', joined(tags, ' ')] as Child) : undefined
}

function folderOf(name: string): Element | undefined {
  const {folders} = splitName(name)
  return folders.length > 0 ? words(`${folders.join('/')}/`) : undefined
}

/** On Windows, the name of a file has backslashes. */
function splitName(name: string): {folders: string[]; base: string} {
  const folders = name.split(name.includes('/') ? '/' : '\\')
  return {base: folders.pop() as string, folders}
}
