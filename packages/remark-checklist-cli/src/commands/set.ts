import {fields} from 'checklist-format/internal/fields'
import type {State} from 'checklist-format/internal/syntax'
import {Option} from 'commander'
import type {TaskChanges} from 'mdast-util-checklist'
import {states, toFieldKey} from 'mdast-util-checklist/internal/edit'
import {runEdit} from '../edit/edit.js'
import type {Command} from '../flags/command.js'
import {listOf} from '../flags/common.js'
import {
  editOptions,
  fieldOptions,
  fieldsOf,
  type TaskFlags,
  taskOperands,
  taskOptions,
  toSelection
} from '../flags/edit.js'
import type {Run} from '../output/run.js'

interface Options extends TaskFlags {
  text?: string
  state?: State
  add?: boolean
  remove?: boolean
  clear?: string[]
  newId?: string
}

export default {
  description: 'change the fields, text, state or id of tasks',
  operands: taskOperands,
  flags: {
    'Selecting tasks': taskOptions(),
    'What to change': [
      new Option('--state <state>', 'the new state').choices(states),
      new Option('--text <text>', 'the new text, as plain text; the fields stay'),
      ...fieldOptions(),
      new Option('--new-id <id>', 'the new id; dependencies on the task are updated in every file')
    ],
    'Adding and removing': [
      new Option('--add', 'add the given tags, assignees or dependencies to those that are there').conflicts('remove'),
      new Option('--remove', 'remove the given tags, assignees or dependencies, and keep the others'),
      new Option('--clear <fields>', 'remove these fields, with commas between them; may repeat').argParser(
        listOf(String)
      )
    ],
    Writing: editOptions()
  },
  examples: [
    'set plan.md:12 --due +2w --assignee raj',
    'set plan.md:12 --add --tag urgent',
    'set . --id api --if-state open --state in-progress --assignee ana',
    'set . --id api --new-id schema'
  ],
  run: set
} satisfies Command<Options>

async function set(operands: string[], options: Options, run: Run): Promise<void> {
  const {text, state, clear = [], newId} = options
  const changes: TaskChanges = {
    ...Object.fromEntries(clear.map((key) => [toFieldKey(key), null])),
    ...fieldChangesOf(options),
    text,
    state,
    ...(newId !== undefined && {id: newId})
  }
  if (Object.values(changes).every((value) => value === undefined))
    throw new Error('Missing change, expected --text, --state, --clear, --new-id, or a field such as --due')
  // Unlike `done` and `undo`, `set` looks among the tasks of every state, and changes only those that were selected.
  const own = {ifState: options.ifState ?? states, cascade: false}
  await runEdit(operands, options, run, (editor, common) =>
    editor.update(toSelection(operands, options), changes, {...common, ...own})
  )
}

/** With `--add` or `--remove`, the fields that hold a list are changed and not replaced. */
function fieldChangesOf(options: Options): TaskChanges {
  const mode = options.add ? 'add' : options.remove ? 'remove' : undefined
  if (!mode) return fieldsOf(options)
  const given = Object.entries(fieldsOf(options))
  const lists = given.filter(([key]) => fields[toFieldKey(key)].repeats)
  const others = given.filter((entry) => !lists.includes(entry))
  if (lists.length === 0 || (mode === 'remove' && others.length > 0))
    throw new Error(
      `Expected --${mode} with --tag, --assignee or --after${mode === 'remove' ? ' only; --clear removes other fields' : ''}`
    )
  return {...Object.fromEntries(others), [mode]: Object.fromEntries(lists)}
}
