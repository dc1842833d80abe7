import {runEdit} from '../edit/edit.js'
import type {Command} from '../flags/command.js'
import {cascadeOptions, editOptions, type TaskFlags, taskOperands, taskOptions, toSelection} from '../flags/edit.js'

export default {
  description: 'tick tasks; a recurring task gets an open copy',
  operands: taskOperands,
  flags: {
    'Selecting tasks': taskOptions(),
    Subtasks: cascadeOptions('also tick the required subtasks, and a parent once all of its subtasks are done'),
    Writing: editOptions()
  },
  examples: [
    'done plan.md:12',
    'done . --match backups',
    'done . --id api --cascade',
    'done plan.md --all --under Staging'
  ],
  run: (operands, flags, run) =>
    runEdit(operands, flags, run, (editor, options) =>
      editor.update(toSelection(operands, flags), {state: 'done'}, {...options, ifState: flags.ifState})
    )
} satisfies Command<TaskFlags>
