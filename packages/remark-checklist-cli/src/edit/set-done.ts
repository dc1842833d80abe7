import {isOpen} from 'checklist-format/internal/model'
import {todayOf} from 'checklist-project/internal'
import {editDone} from 'mdast-util-checklist/internal/edit'
import type {Run} from '../output/run.js'
import {type EditOptions, editEach, noteBlocked, type Outcome, runEdit} from './change-tasks.js'
import {selectFromOperands, type TaskOptions} from './select.js'
export async function setDone(
  operands: string[],
  options: TaskOptions & EditOptions,
  run: Run,
  done: boolean
): Promise<void> {
  const {selections, sources} = await selectFromOperands(operands, options, run, (item) => isOpen(item) === done)
  const today = todayOf(run.settings)

  for (const selection of selections) {
    const edit = (text: string): Outcome =>
      editEach(selection, text, ({document, task}) => editDone(document, task, done, today))
    await runEdit({...selection, sources, edit, review: noteBlocked}, options, run)
  }
}
