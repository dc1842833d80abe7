import {isOpen} from 'checklist-format/internal/model'
import {editDone} from 'mdast-util-checklist/internal/edit'
import {type Flags, todayOf} from '../program/flags.js'
import {type EditFlags, editEach, noteBlocked, type Outcome, runEdit} from './change-tasks.js'
import {selectFromOperands, type TaskFlags} from './select.js'
export async function setDone(operands: string[], flags: Flags & TaskFlags & EditFlags, done: boolean): Promise<void> {
  const {selections, sources} = await selectFromOperands(operands, flags, (item) => isOpen(item) === done)
  const today = todayOf(flags)

  for (const selection of selections) {
    const edit = (text: string): Outcome =>
      editEach(selection, text, ({document, task}) => editDone(document, task, done, today))
    await runEdit({...selection, sources, edit, review: noteBlocked}, flags)
  }
}
