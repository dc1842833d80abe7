import {Option} from 'commander'
import {runEdit} from '../edit/edit.js'
import type {Command} from '../flags/command.js'
import {editOptions, type TaskFlags, taskOperands, taskOptions, toSelection} from '../flags/edit.js'

interface Options extends TaskFlags {
  to: string
  within?: string
  create?: boolean
}

export default {
  description: 'move tasks with their subtasks and notes to another file or heading',
  operands: taskOperands,
  flags: {
    'Where they go': [
      new Option('--to <file>', 'the file to move them to; it may be their own').makeOptionMandatory(),
      new Option('--under <heading>', 'put them after the last task of this heading (default: of the file)'),
      new Option('--create', 'make the file or the heading if it is missing')
    ],
    'Selecting tasks': taskOptions('--within'),
    Writing: editOptions()
  },
  examples: [
    'move plan.md:12 --to later.md --under Someday',
    'move plan.md --all --if-state done --to archive.md --create'
  ],
  run: (operands, {to, under, create, within, ...flags}, run) =>
    runEdit(operands, flags, run, (editor, options) =>
      editor.move(toSelection(operands, flags), to, {...options, under, create, within, ifState: flags.ifState})
    )
} satisfies Command<Options>
