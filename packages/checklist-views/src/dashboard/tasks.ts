import {addDays, dayNumberOf} from 'checklist-format/internal/dates'
import {priorityNames} from 'checklist-format/internal/fields'
import {blockerOf, type Item, isOpen} from 'checklist-format/internal/model'
import {type Filters, filterTasks} from 'checklist-format/internal/rows'
import type {Element} from 'hast'
import {type Child, h} from 'hastscript'
import type {Task} from '../overview/overview.js'
import {type Board, foldedTable, joined, panel, plural, shortDate, tag, words} from './parts.js'

/** The open tasks that answer one question. */
export interface Queue {
  id: 'overdue' | 'soon' | 'blocked' | 'ready'
  title: string
  tasks: Task[]
}

const soonDays = 14

export function findQueues({tasks, today}: Board): Queue[] {
  const open = tasks.filter(({item}) => isOpen(item))
  const byRow = new Map(open.map((task) => [task.row, task]))
  const choose = (filters: Filters): Task[] =>
    filterTasks([...byRow.keys()], {sort: ['due', 'priority'], ...filters, today}).map((row) => byRow.get(row) as Task)
  const soon = choose({dueBefore: addDays(today.slice(0, 10), soonDays + 1)}).filter(({row}) => !row.overdue)
  return [
    {id: 'overdue', title: 'Overdue', tasks: choose({overdue: true})},
    {id: 'soon', title: `Due in ${soonDays} days`, tasks: soon},
    {id: 'blocked', title: 'Blocked', tasks: choose({state: ['blocked']})},
    {id: 'ready', title: 'Ready', tasks: choose({ready: true, sort: ['priority', 'due']})}
  ]
}

export function queuePanel({id, title, tasks}: Queue, board: Board): Element {
  const dated = tasks.some(({row}) => row.due)
  const rows = tasks.map((task) => h('tr', taskCell(task, id, board), dated ? dueCell(task, board) : undefined))
  return panel(id, title, tasks.length, foldedTable(dated ? ['Task', 'Due'] : ['Task'], rows))
}

/** The text of a task, as a link where it has a page. */
export function taskName(item: Item, {links, textOf}: Board): Element {
  return words(textOf(item), links?.task(item))
}

export function placeName(item: Item, {fileOf}: Board): Element {
  return words(fileOf(item).name + (item.position ? `:${item.position.start.line}` : ''))
}

function taskCell({item, row}: Task, queue: Queue['id'], board: Board): Element {
  const tags = [
    row.pri < 3 && tag(row.pri === 1 ? 'overdue' : 'plain', String(priorityNames[row.pri - 1])),
    row.blocked && queue !== 'blocked' && tag('blocked', 'blocked'),
    row.state === 'in-progress' && tag('open', 'in progress'),
    row.optional && tag('plain', 'optional')
  ]
  const owners = row.assignees.map((name) => h('b', words(`@${name.replace(/^@/, '')}`)))
  return h(
    'td',
    joined([taskName(item, board), ...tags], ' '),
    queue === 'blocked' ? h('span.waits', 'Waits for ', blockers(item, board)) : undefined,
    h('small', joined([...owners, placeName(item, board)]))
  )
}

function blockers(item: Item, board: Board): Child {
  const own = item.dependencies.flatMap(({target}) => (target && isOpen(target) ? target : []))
  const all = own.length > 0 ? [...new Set(own)] : [blockerOf(item) as Item]
  return joined(
    all.map((blocker) => h('q', taskName(blocker, board))),
    ', '
  )
}

function dueCell({row: {due, overdue}}: Task, {day, today}: Board): Element {
  if (!due) return h('td')
  const days = dayNumberOf(due) - day
  const late = days < 0 ? `${plural(-days, 'day')} late` : 'just passed'
  const coming = days > 1 ? `in ${plural(days, 'day')}` : days === 1 ? 'tomorrow' : 'today'
  return h(
    'td',
    h('time', {dateTime: due}, shortDate(due, today)),
    h('small', {className: overdue ? 'late' : undefined}, overdue ? late : coming)
  )
}
