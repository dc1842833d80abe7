import type {Section} from 'checklist-format/internal/model'
import type {ProjectFile} from 'checklist-project/internal'
import {
  countUnread,
  createOverview,
  type FileTasks,
  filesWithTasks,
  type Overview,
  type PublishedProject,
  type ViewOptions,
  wholeNumber
} from '../overview/overview.js'
import {groupTasks, type Tally, tally} from '../overview/tally.js'
import {leftOut} from '../overview/words.js'

export interface StatusOptions extends ViewOptions {
  /** Count the tasks of each assignee or tag, and not of each file. */
  readonly by?: 'assignee' | 'tag' | null | undefined
  /** Count only the total. */
  readonly total?: boolean | null | undefined
  /** Keep only the first so many files, assignees or tags. Default: all. */
  readonly limit?: number | null | undefined
}

export interface FileStatus {
  file: ProjectFile
  counts: Tally
  /** The sections that have a task that passes the filters. */
  checklists: Section[]
  /** A file can have very many checklists, so each is counted only when it is shown. */
  countOf(section: Section): Tally
}

export interface Status {
  /** Empty with `by` or `total`. */
  files: FileStatus[]
  /** Only with `by`. The tasks with no assignee or tag are last, with no name. */
  groups: Array<{name: string | undefined; counts: Tally}>
  total: Tally
  /** Whether the total is worth a row, which it is not below a single file. */
  showsTotal: boolean
  /** Whether there is neither a task nor a line that looks like one. */
  isEmpty: boolean
  /** Says what `limit` has left out. */
  note: string | undefined
  omitted: number
  overview: Overview
}

/** The progress of each file and checklist, or of each assignee or tag, and of the whole project. */
export function toStatus(project: PublishedProject, options: StatusOptions = {}): Status {
  const checks = {by: ['assignee', 'tag'], total: 'boolean', limit: wholeNumber} as const
  const overview = createOverview('status', project, options, checks)
  const {tasks, count} = overview
  const {by, total} = options
  const limit = options.limit ?? Number.POSITIVE_INFINITY
  const files = by || total ? [] : filesWithTasks(overview)
  const groups = by && !total ? groupTasks(tasks, by) : []
  const omitted = files.length + groups.length - limit
  const unread = countUnread(overview.files)
  return {
    files: files.slice(0, limit).map((entry) => countFile(entry, count)),
    groups: groups.slice(0, limit).map(({name, tasks}) => ({name, counts: tally(tasks, count)})),
    total: tally(tasks, count, unread),
    showsTotal: files.length !== 1 || omitted > 0,
    isEmpty: tasks.length + unread === 0,
    note: omitted > 0 ? leftOut(omitted, by ?? 'file') : undefined,
    omitted,
    overview
  }
}

export function countFile({file, tasks}: FileTasks, count: Overview['count']): FileStatus {
  const unread = new Map<string | undefined, number>()
  for (const {checklist} of file.unread) unread.set(checklist, (unread.get(checklist) ?? 0) + 1)
  // The tasks of a section are next to each other.
  const starts = new Map<Section, number>()
  for (const [index, {item}] of tasks.entries()) if (!starts.has(item.section)) starts.set(item.section, index)

  function countOf(section: Section): Tally {
    const start = starts.get(section) ?? 0
    const own = tasks.slice(start, start + section.items.length).filter(({item}) => item.section === section)
    return tally(own, count, unread.get(section.id))
  }

  return {file, counts: tally(tasks, count, file.unread.length), checklists: [...starts.keys()], countOf}
}
