import type {State} from 'checklist-format/internal/syntax'
import {todayOf} from 'checklist-project/internal'
import type {TaskChanges} from 'mdast-util-checklist'
import {applyTaskChanges, type Purpose, type Task} from 'mdast-util-checklist/internal/edit'
import type {Run} from '../output/run.js'
import {type EditOptions, type Job, keyOf, runJobs} from './job.js'
import {noteBlocked, type Review} from './outcome.js'
import {expectUnambiguous, findRelated} from './related.js'
import type {TaskOptions} from './search.js'
import {selectFromOperands} from './select.js'
import type {Selection} from './selection.js'
import {expectSoundLinks} from './sound-links.js'

type Options = TaskOptions & EditOptions

/** What `done` and `undo` do. */
export function setState(operands: string[], state: State, options: Options, run: Run): Promise<void> {
  return changeTasks(operands, {changes: {state}, purpose: state, cascade: run.settings.cascade}, options, run)
}

interface Request {
  changes: TaskChanges
  purpose: Purpose
  cascade?: boolean
  newId?: string | undefined
}

/** Select tasks and change them, with one write for each file. */
export async function changeTasks(operands: string[], request: Request, options: Options, run: Run): Promise<void> {
  const {changes, purpose, cascade, newId} = request
  const {selections, sources} = await selectFromOperands(operands, options, purpose, run)
  if (newId !== undefined && selections.flatMap(({tasks}) => tasks).length > 1)
    throw new Error('Cannot give several tasks one --new-id')

  const review: Review = (task, problems) => {
    if (changes.after || changes.add?.after) expectSoundLinks(task, problems)
    return changes.state && noteBlocked(task)
  }
  const jobs = selections.map((selection) => {
    const {file} = selection
    const job: Job = {
      files: [file],
      sources,
      review,
      edit(_, editOf) {
        const edit = editOf(file)
        edit.tasks = edit.inFileOrder(selection.tasksIn(edit.document))
        applyTaskChanges(edit, changes, {
          today: todayOf(run.settings),
          cascade,
          ifState: options.ifState,
          all: options.all,
          path: keyOf(file)
        })
      }
    }
    return newId === undefined ? job : withNewId(job, selection, newId, run)
  })
  await runJobs(jobs, options, run)
}

/** A job that also gives its task a new id, and changes each dependency on that task in the project. */
function withNewId(job: Job, {file, tasks}: Selection, id: string, run: Run): Job {
  const {related, sources, failure} = findRelated(
    [file],
    [...tasks.flatMap(({values}) => values.id ?? []), id],
    job.sources,
    run
  )
  if (failure) throw new Error(failure)

  return {
    ...job,
    related,
    sources,
    edit(project, editOf) {
      job.edit(project, editOf)
      const edit = editOf(file)
      applyTaskChanges(edit, {id})
      expectUnambiguous(project, edit.tasks[0] as Task, [file, ...related])
      project.repairLinks()
    }
  }
}
