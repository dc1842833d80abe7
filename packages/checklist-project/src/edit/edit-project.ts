import {checkOptions, isRecord, show} from 'checklist-format/internal/base'
import type {TaskChanges, TaskFields} from 'mdast-util-checklist'
import type {Project} from '../project/load-project.js'
import {planAdd} from './add.js'
import type {Job} from './job.js'
import {planMove} from './move.js'
import {type AddOptions, type EditOptions, type MoveOptions, optionChecks, type UpdateOptions} from './options.js'
import type {EditResult} from './result.js'
import {runJobs} from './run.js'
import type {Selection} from './select.js'
import {Session} from './session.js'
import {planUpdate} from './update.js'

/** Each function rejects with the cause if its edit cannot be made safely, and then changes nothing. */
export interface ProjectEditor {
  /** Change the state, text and fields of tasks. A new `id` is also written into the dependencies on the task. */
  update(tasks: Selection, changes: TaskChanges, options?: UpdateOptions | null | undefined): Promise<EditResult>
  /** Add an open task to a file. Its `text` is one line of Markdown; the rest are fields. */
  add(
    path: string,
    task: TaskFields & {readonly text: string},
    options?: AddOptions | null | undefined
  ): Promise<EditResult>
  /** Move tasks with their subtasks and notes to a file. */
  move(tasks: Selection, to: string, options?: MoveOptions | null | undefined): Promise<EditResult>
}

/** Edit the files of a project as the command does: under locks, in their own encodings, and wholly or not at all. */
export function editProject(project: Project): ProjectEditor {
  if (!isRecord(project?.model) || typeof project.refresh !== 'function')
    throw new TypeError('Unexpected argument of `editProject`, expected the result of `loadProject`')

  async function run(
    name: keyof ProjectEditor,
    options: EditOptions | null | undefined,
    plan: (session: Session) => Job[]
  ): Promise<EditResult> {
    checkOptions(name, options, optionChecks[name])
    // The config may have changed, and it decides how the files are read.
    project.refresh()
    const session = new Session(project.model, options ?? {})
    const result = await runJobs(plan(session), session)
    if (!options?.dryRun) project.refresh()
    return result
  }

  return {
    update: (tasks, changes, options) =>
      run('update', options, (session) =>
        planUpdate(tasks, expectObject(changes, 'the changes'), options ?? {}, session)
      ),
    add: (path, task, options) =>
      run('add', options, (session) => [
        planAdd(expectPath(path), expectObject(task, 'the task'), options ?? {}, session)
      ]),
    move: (tasks, to, options) =>
      run('move', options, (session) => planMove(tasks, expectPath(to), options ?? {}, session))
  }
}

function expectObject<Value>(value: Value, name: string): Value {
  if (isRecord(value)) return value
  throw new TypeError(`Unexpected ${show(value)} for ${name}, expected an object`)
}

function expectPath(path: string): string {
  if (typeof path === 'string' && path !== '') return path
  throw new TypeError(`Unexpected ${show(path)} for the file, expected a path`)
}
