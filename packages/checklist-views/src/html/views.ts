import {isOpen} from 'checklist-format/internal/model'
import type {View} from 'mdast-util-checklist/internal/views'
import {shortDate} from 'rehype-checklist/internal'
import {groupList} from '../list/groups.js'
import type {List} from '../list/list.js'
import {findEdges} from '../overview/dependencies.js'
import type {Task} from '../overview/overview.js'
import type {Status} from '../status/status.js'
import {graphContent} from './graph.js'
import {around, type Board, type Child, day, note, table, tag, userText} from './parts.js'
import {fileAndChecklistRows, progressRow} from './progress.js'
import {taskColumns, taskRow} from './tasks.js'

interface Layout {
  by: View['values']['by']
  title: string | undefined
}

export function listToHtml(list: List, {by, title}: Layout, board: Board): Child {
  const {tasks, omitted} = list
  const options = {dated: tasks.some(({row}) => row.due), whole: true}
  const toTable = (shown: readonly Task[], caption: string | undefined): Child =>
    table(
      by ? 'tasks grouped' : 'tasks',
      taskColumns(options, board),
      shown.map((task) => taskRow(task, options, board)),
      caption
    )
  return [
    by || tasks.length === 0 ? titleLine(title) : toTable(tasks, title),
    by && groupList(list, by, board.words).map((group) => toTable(group.tasks, group.name)),
    omitted > 0
      ? note(board.words.count('leftOut', omitted, {noun: 'task'}))
      : tasks.length === 0 && note(board.words.say('noTasks')),
    dayLine(board)
  ]
}

export function statusToHtml(status: Status, {by, title}: Layout, board: Board): Child {
  const {say, count} = board.words
  if (status.isEmpty) return [titleLine(title), note(say('noTasks')), dayLine(board)]
  const rows = [
    status.files.flatMap((each) => fileAndChecklistRows(each, board)).map((toRow) => toRow()),
    status.groups.map(({name, counts}) =>
      progressRow(name ? userText(name) : tag('i', '', say(by === 'tag' ? 'noTag' : 'noAssignee')), counts, board)
    ),
    status.showsTotal && progressRow(say('total'), status.total, board, {classes: 'sum'})
  ]
  const subject =
    by === 'assignee'
      ? 'assigneeColumn'
      : by === 'tag'
        ? 'tagColumn'
        : status.files.length > 0
          ? 'fileColumn'
          : 'tasksColumn'
  return [
    table('measures', [say(subject), say('progressColumn'), say('done')], rows, title),
    status.omitted > 0 && note(count('leftOut', status.omitted, {noun: by ?? 'file'})),
    dayLine(board)
  ]
}

export function graphToHtml(title: string | undefined, board: Board): Child {
  const edges = findEdges(board)
  return [
    titleLine(title),
    edges.length > 0 ? [graphContent(edges, board), dayLine(board)] : note(board.words.say('noDependencies'))
  ]
}

/** A view that would look different on another day says which day it shows. */
function dayLine(board: Board): Child {
  const {tasks, filters, today, words} = board
  const asksForDates = filters.overdue || filters.due || filters.dueBefore || filters.dueAfter
  const hasDates = tasks.some(({item, row}) => isOpen(item) && (row.due || (filters.ready && row.start)))
  if (!asksForDates && !hasDates) return
  const date = day(shortDate(today.slice(0, 10), undefined, words.lang), board)
  return tag('p', 'day', tag('bdi', '', around(words, 'asOf', 'date', date)))
}

/** This is no heading, so that a small view does not change the outline of its page. */
function titleLine(title: string | undefined): Child {
  return title && tag('p', 'caption', userText(title))
}
