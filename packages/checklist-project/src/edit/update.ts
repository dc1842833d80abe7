import type {TaskChanges} from 'mdast-util-checklist'
import {applyTaskChanges, type Task} from 'mdast-util-checklist/internal/edit'
import {todayOf} from '../base/settings.js'
import {type Job, keyOf, nameIn} from './job.js'
import type {UpdateOptions} from './options.js'
import {findRelated} from './related.js'
import {noteBlocked} from './result.js'
import {type Selection, select} from './select.js'
import type {Session} from './session.js'
import {expectSoundLinks} from './sound-links.js'

/** A job for each file that has a selected task. */
export function planUpdate(
  selection: Selection,
  {id, ...changes}: TaskChanges,
  options: UpdateOptions,
  session: Session
): Job[] {
  const {settings} = session
  const {ifState} = options
  const cascade = options.cascade ?? settings.cascade
  const {chosen, sources, all} = select(selection, {purpose: changes.state ?? 'change', ifState}, session)
  const count = chosen.reduce((sum, {tasks}) => sum + tasks.length, 0)
  if (id && count > 1) throw new Error('Cannot give several tasks one --new-id')

  return chosen.map(({file, tasks, tasksIn}) => {
    const ids = id === undefined ? [] : [...tasks.flatMap(({values}) => values.id ?? []), ...(id ? [String(id)] : [])]
    const related = findRelated([file], ids, sources, session)
    if (related.failure) throw related.failure

    return {
      ...related,
      files: [file],
      edit(project, editOf) {
        const edit = editOf(file)
        const selected = tasksIn(edit.document)
        edit.tasks = edit.inFileOrder(selected)
        applyTaskChanges(edit, changes, {today: todayOf(settings), cascade, ifState, all, path: keyOf(file)})
        if (id === undefined) return

        // A cascade has added the subtasks, which keep their ids.
        const changed = new Set(edit.tasks)
        const shown = edit.document.items.map((task) => changed.has(task))
        edit.tasks = selected.map((task) => project.follow(task) as Task)
        applyTaskChanges(edit, {id})
        project.expectNoCapture(edit.tasks, nameIn([file, ...related.related]))
        if (id) project.repairLinks()
        edit.tasks = edit.document.items.filter((_, index) => shown[index])
      },
      review(task, problems) {
        if (changes.after || changes.add?.after) expectSoundLinks(task, problems)
        return changes.state && noteBlocked(task)
      }
    }
  })
}
