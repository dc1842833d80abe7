import {withDefaults} from 'checklist-format/internal/base'
import type {State} from 'checklist-format/internal/syntax'
import {Option} from 'commander'
import {editTask, type TaskChanges, toFieldKey} from 'mdast-util-checklist/internal/edit'
import {
  type EditFlags,
  editEach,
  editOptions,
  type Job,
  noteBlocked,
  type Outcome,
  runEdit
} from '../edit/change-tasks.js'
import {expectSoundLinks, type FieldFlags, fieldOptions, fieldsOf} from '../edit/field-flags.js'
import {selectFromOperands, type TaskFlags, taskOperands, taskOptions} from '../edit/select.js'
import type {Command} from '../program/command.js'
import {type Flags, todayOf} from '../program/flags.js'
import {listOf} from '../program/options.js'

interface Own extends TaskFlags, FieldFlags, EditFlags {
  text?: string
  state?: State
  clear?: string[]
  newId?: string
}

export default {
  description: 'change the fields, text, state or id of a task',
  operands: taskOperands,
  options: [
    ...taskOptions(),
    new Option('--text <text>', 'its new text, as plain text'),
    new Option('--state <state>', 'its new state').choices(['open', 'done', 'in-progress', 'cancelled']),
    ...fieldOptions(),
    new Option('--clear <keys>', 'remove these fields, with commas between; may repeat').argParser(listOf(String)),
    new Option('--new-id <id>', 'its new id, also in each `after` that names it, in every file'),
    ...editOptions()
  ],
  examples: [
    'set plan.md:12 --due +2w --assignee raj',
    'set . --id api --state in-progress --clear priority',
    'set . --id api --new-id schema'
  ],
  run
} satisfies Command<Own>

async function run(operands: string[], flags: Flags & Own): Promise<void> {
  const {text, state, clear = [], newId} = flags
  const changes: TaskChanges = withDefaults(Object.fromEntries(clear.map((key) => [toFieldKey(key), null])), {
    ...fieldsOf(flags),
    text,
    state
  })
  if (Object.keys(changes).length === 0 && newId === undefined)
    throw new Error('Missing change, expected --text, --state, --clear, --new-id, or a field such as --due')

  const {selections, sources} = await selectFromOperands(operands, flags, () => true)
  if (newId !== undefined && selections.flatMap(({tasks}) => tasks).length > 1)
    throw new Error('Cannot give several tasks one --new-id')
  const today = todayOf(flags)
  const review: Job['review'] = (task, problems) =>
    (flags.after && expectSoundLinks(task, problems)) ?? (state && noteBlocked(task))

  for (const selection of selections) {
    const edit = (current: string): Outcome =>
      editEach(selection, current, (edited) => editTask(edited, changes, today))
    const job = {...selection, sources, edit, review}
    await runEdit(
      newId === undefined ? job : await (await import('../edit/new-id.js')).withNewId(job, selection, newId, flags),
      flags
    )
  }
}
