import type {TaskFields} from 'mdast-util-checklist'
import {Edit, insertTask, type Task} from 'mdast-util-checklist/internal/edit'
import {naming} from '../base/errors.js'
import {type Job, keyOf, nameIn} from './job.js'
import type {AddOptions} from './options.js'
import {findRelated} from './related.js'
import type {Session} from './session.js'
import {expectSoundLinks} from './sound-links.js'

export function planAdd(
  path: string,
  task: TaskFields & {readonly text: string},
  options: AddOptions,
  session: Session
): Job {
  const {under, parent, create} = options
  const file = session.openTarget(path, create)
  const insert = (edit: Edit): Task => {
    insertTask(edit, task, {under, parent, create, path: keyOf(file)})
    return edit.tasks[0] as Task
  }

  // The text can hold an id too, so only the new task itself says whether other files must be looked at.
  const mayHaveId = task.id !== undefined || /id\s*:|🆔/i.test(task.text)
  const trial = mayHaveId ? naming(file.name, () => insert(new Edit(file.document))) : undefined
  const {related, shared} = findRelated(
    [file],
    trial?.values.id && !trial.numbered ? [trial.values.id] : [],
    [file],
    session
  )

  return {
    files: [file],
    related,
    shared,
    sources: [file],
    edit(project, editOf) {
      const added = insert(editOf(file))
      if (related.length > 0) project.expectNoCapture([added], nameIn([file, ...related]))
    },
    review: task.after ? (added, problems) => void expectSoundLinks(added, problems) : undefined
  }
}
