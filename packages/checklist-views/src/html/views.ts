import type {List} from '../list/list.js'
import {findEdges} from '../overview/dependencies.js'
import {leftOut} from '../overview/wording.js'
import type {Status} from '../status/status.js'
import {graphContent} from './graph.js'
import {type Board, type Child, note, table, tag, words} from './parts.js'
import {fileAndChecklistRows, progressRow} from './progress.js'
import {taskColumns, taskRow} from './tasks.js'

export function listToHtml({tasks, omitted}: List, title: string | undefined, board: Board): Child {
  const options = {dated: tasks.some(({row}) => row.due), whole: true}
  const rows = tasks.map((task) => taskRow(task, options, board))
  return [
    rows.length > 0 ? table('tasks', taskColumns(options), rows, title) : titleLine(title),
    omitted > 0 ? note(leftOut(omitted, 'task')) : rows.length === 0 && note('No tasks.')
  ]
}

export function statusToHtml(status: Status, {by, title}: {by?: string; title?: string}, board: Board): Child {
  if (status.isEmpty) return [titleLine(title), note('No tasks.')]
  const rows = [
    status.files.flatMap((each) => fileAndChecklistRows(each, board)).map((toRow) => toRow()),
    status.groups.map(({name, counts}) => progressRow(name ? words(name) : tag('i', '', `No ${by}`), counts)),
    status.showsTotal && progressRow('Total', status.total, {classes: 'sum'})
  ]
  const subject = by === 'assignee' ? 'Assignee' : by === 'tag' ? 'Tag' : status.files.length > 0 ? 'File' : 'Tasks'
  return [table('measures', [subject, 'Progress', 'Done'], rows, title), status.note && note(status.note)]
}

export function graphToHtml(title: string | undefined, board: Board): Child {
  const edges = findEdges(board)
  return [titleLine(title), edges.length > 0 ? graphContent(edges, board) : note('No dependencies.')]
}

/** This is no heading, so that a small view does not change the outline of its page. */
function titleLine(title: string | undefined): Child {
  return title && tag('p', 'caption', words(title))
}
