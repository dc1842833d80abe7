import {addDays} from 'checklist-format/internal/dates'
import {type Item, isOpen} from 'checklist-format/internal/model'
import {createFilter, type Filters} from 'checklist-format/internal/rows'
import type {Element} from 'hast'
import {formatDays} from 'rehype-checklist/internal'
import {element, foldedTable, type Tone, tag} from '../html/parts.js'
import {taskColumns, taskRow} from '../html/tasks.js'
import {sortTasks} from '../list/list.js'
import type {Task} from '../overview/overview.js'
import {type Dashboard, panel, titleId} from './panel.js'

/** The open tasks that answer one question. */
interface Queue {
  id: 'overdue' | 'soon' | 'blocked' | 'ready'
  title: string
  tone: Tone
  tasks: Task[]
}

const soonDays = 14

/** The queues for the fields that the project uses. */
export function findQueues({tasks, today, files, words}: Dashboard): Queue[] {
  const uses = (test: (item: Item) => unknown): boolean =>
    files.some((file) => file.sections.some(({items}) => items.some(test)))
  const open = tasks.filter(({item}) => isOpen(item))

  function choose(filters: Filters, sort: Filters['sort'] = ['due', 'priority']): Task[] {
    const passes = createFilter({...filters, today}, () => [])
    const chosen = open.filter(({row}) => passes(row))
    return sortTasks(chosen, sort)
  }

  const queues: Queue[] = []
  if (uses(({values}) => values.due)) {
    const soon = choose({dueBefore: addDays(today.slice(0, 10), soonDays + 1)}).filter(({row}) => !row.overdue)
    queues.push(
      {id: 'overdue', title: words.say('overdue'), tone: 'danger', tasks: choose({overdue: true})},
      {
        id: 'soon',
        title: words.count('soon', soonDays, {days: formatDays(soonDays, words.lang)}),
        tone: 'info',
        tasks: soon
      }
    )
  }
  const hasDependencies = uses(({dependencies}) => dependencies.length > 0)
  if (hasDependencies)
    queues.push({id: 'blocked', title: words.say('blocked'), tone: 'warning', tasks: choose({state: ['blocked']})})
  // Where nothing can hold a task back, every open task is ready.
  const title = words.say(hasDependencies || uses(({values}) => values.start) ? 'ready' : 'open')
  return [...queues, {id: 'ready', title, tone: 'accent', tasks: choose({ready: true}, ['priority', 'due'])}]
}

export function queueTile({id, title, tone, tasks}: Queue, board: Dashboard): Element {
  const content = [tag('strong', '', board.words.number(tasks.length)), ' ', tag('span', '', title)]
  const link = tasks.length > 0 && element('a', `tone-${tone}`, {href: `#${titleId(id, board)}`}, content)
  return tag('li', '', link || tag('div', '', content))
}

export function queuePanel({id, title, tasks}: Queue, board: Dashboard): Element | undefined {
  if (tasks.length === 0) return
  const options = {dated: tasks.some(({row}) => row.due), blockers: id === 'blocked'}
  return panel(
    {id, title, count: tasks.length},
    board,
    foldedTable({
      classes: 'tasks',
      columns: taskColumns(options, board),
      entries: tasks,
      toRow: (task) => taskRow(task, options, board),
      noun: 'task',
      limit: board.limit,
      words: board.words
    })
  )
}
