import {withDefaults} from 'checklist-format/internal/base'
import type {State} from 'checklist-format/internal/syntax'
import {todayOf} from 'checklist-project/internal'
import {Option} from 'commander'
import {editTask, type TaskChanges, toFieldKey} from 'mdast-util-checklist/internal/edit'
import {type EditOptions, editEach, type Job, noteBlocked, type Outcome, runEdit} from '../edit/change-tasks.js'
import {selectFromOperands, type TaskOptions} from '../edit/select.js'
import {expectSoundLinks} from '../edit/sound-links.js'
import type {Command} from '../flags/command.js'
import {listOf} from '../flags/common.js'
import {editOptions, type FieldOptions, fieldOptions, fieldsOf, taskOperands, taskOptions} from '../flags/edit.js'
import type {Run} from '../output/run.js'

interface Options extends TaskOptions, FieldOptions, EditOptions {
  text?: string
  state?: State
  clear?: string[]
  newId?: string
}

export default {
  description: 'change the fields, text, state or id of a task',
  operands: taskOperands,
  flags: {
    'Choosing tasks': taskOptions(),
    Changes: [
      new Option('--text <text>', 'its new text, as plain text'),
      new Option('--state <state>', 'its new state').choices(['open', 'done', 'in-progress', 'cancelled']),
      ...fieldOptions(),
      new Option('--clear <keys>', 'remove these fields, with commas between; may repeat').argParser(listOf(String)),
      new Option('--new-id <id>', 'its new id, also in each `after` that names it, in every file')
    ],
    Writing: editOptions()
  },
  examples: [
    'set plan.md:12 --due +2w --assignee raj',
    'set . --id api --state in-progress --clear priority',
    'set . --id api --new-id schema'
  ],
  run: set
} satisfies Command<Options>

async function set(operands: string[], options: Options, run: Run): Promise<void> {
  const {text, state, clear = [], newId} = options
  const changes: TaskChanges = withDefaults(Object.fromEntries(clear.map((key) => [toFieldKey(key), null])), {
    ...fieldsOf(options),
    text,
    state
  })
  if (Object.keys(changes).length === 0 && newId === undefined)
    throw new Error('Missing change, expected --text, --state, --clear, --new-id, or a field such as --due')

  const {selections, sources} = await selectFromOperands(operands, options, run, () => true)
  if (newId !== undefined && selections.flatMap(({tasks}) => tasks).length > 1)
    throw new Error('Cannot give several tasks one --new-id')
  const today = todayOf(run.settings)
  const review: Job['review'] = (task, problems) =>
    (options.after && expectSoundLinks(task, problems)) ?? (state && noteBlocked(task))

  for (const selection of selections) {
    const edit = (current: string): Outcome =>
      editEach(selection, current, (edited) => editTask(edited, changes, today))
    const job = {...selection, sources, edit, review}
    await runEdit(
      newId === undefined
        ? job
        : await (await import('../edit/new-id.js')).withNewId(job, selection, newId, options, run),
      options,
      run
    )
  }
}
