import {dayNumberOf, describeDay} from 'checklist-format/internal/dates'
import {createCollator} from 'checklist-format/internal/rows'
import type {ProjectFile} from 'checklist-project/internal'
import {nameOf} from '../overview/names.js'
import {addTo, type Task} from '../overview/overview.js'
import {groupTasks} from '../overview/tally.js'
import {createWords, type Words} from '../overview/words.js'
import type {List, ListOptions} from './list.js'

interface Group {
  name: string
  /** Set for the group of a file. */
  file?: ProjectFile
  tasks: Task[]
}

const periods = ['late', 'earlier', 'thisWeek', 'nextWeek', 'later', 'noDate'] as const
const states = {open: 'open', 'in-progress': 'inProgress', done: 'done', cancelled: 'cancelled'} as const

/** The tasks of a list under names in alphabetical order, or in the order of time. Those with no value come last. */
export function groupList(
  {tasks, overview}: List,
  by: NonNullable<ListOptions['by']>,
  words: Words = createWords()
): Group[] {
  if (by === 'assignee' || by === 'tag')
    return groupTasks(tasks, by).map((group) => ({
      ...group,
      name: group.name ?? words.say(by === 'tag' ? 'noTag' : 'noAssignee')
    }))
  if (by === 'due') {
    const groups = collect(tasks, (task) => periodOf(task, overview.today))
    return periods.flatMap((period) =>
      groups.has(period) ? {name: words.say(period), tasks: groups.get(period) ?? []} : []
    )
  }
  const groups =
    by === 'file'
      ? [...collect(tasks, ({item}) => overview.fileOf(item))].map(([file, tasks]) => ({
          name: nameOf(file),
          file,
          tasks
        }))
      : [...collect(tasks, ({row}) => states[row.state])].map(([state, tasks]) => ({name: words.say(state), tasks}))
  const {compare} = createCollator()
  return groups.sort((left, right) => compare(left.name, right.name))
}

function collect<Key>(tasks: readonly Task[], keyOf: (task: Task) => Key): Map<Key, Task[]> {
  const groups = new Map<Key, Task[]>()
  for (const task of tasks) addTo(groups, keyOf(task), task)
  return groups
}

/** A week starts on Monday. A task that is done is never late. */
function periodOf({row}: Task, today: string): (typeof periods)[number] {
  if (!row.due) return 'noDate'
  if (row.overdue) return 'late'
  const day = dayNumberOf(today)
  const week = Math.floor((dayNumberOf(row.due) - day + describeDay(day).weekday) / 7)
  return week < 0 ? 'earlier' : ((['thisWeek', 'nextWeek'] as const)[week] ?? 'later')
}
