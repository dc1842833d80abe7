import {listAlternatives, quote} from 'checklist-format/internal/base'
import type {State} from 'checklist-format/internal/syntax'
import {type Document, stateOf, type Task} from 'mdast-util-checklist/internal/edit'
import type {OpenFile} from './open.js'
import {Refusal} from './refusal.js'

/** The selected tasks of one file. */
export interface Selection {
  file: OpenFile
  /** As the file was first read. */
  tasks: Task[]
  /** The tasks in a version of the file, which may have changed while this run waited for the lock. */
  tasksIn(document: Document): Task[]
}

/** Select some tasks of a file, and find the same ones again if the file changes. */
export function selectExactly(file: OpenFile, tasks: Task[], ifState: readonly State[] | undefined): Selection {
  function findAgain(document: Document): Task[] {
    try {
      return file.search.again(tasks, document)
    } catch (error) {
      throw ifState
        ? new Refusal(1, `${file.input.name}: Nothing was changed, as another program has just changed the task`)
        : error
    }
  }

  function tasksIn(document: Document): Task[] {
    const found = document === file.document ? tasks : findAgain(document)
    for (const task of found) expectState(file, task, ifState)
    return found
  }

  return {file, tasks, tasksIn}
}

export function expectState({input}: OpenFile, task: Task, states: readonly State[] | undefined): void {
  if (states && !states.includes(stateOf(task)))
    throw new Refusal(
      1,
      `${input.name}:${task.position?.start.line}: Nothing was changed, as ${quote(task.text)} is \`${stateOf(task)}\`, not ${listAlternatives(states)}`
    )
}
