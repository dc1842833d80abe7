import {runEdit} from '../edit/edit.js'
import type {Command} from '../flags/command.js'
import {cascadeOptions, editOptions, type TaskFlags, taskOperands, taskOptions, toSelection} from '../flags/edit.js'

export default {
  description: 'make tasks open again',
  operands: taskOperands,
  flags: {
    'Selecting tasks': taskOptions(),
    Subtasks: cascadeOptions('also reopen the required subtasks and the parents'),
    Writing: editOptions()
  },
  examples: ['undo plan.md:12', 'undo . --id api', 'undo runbook.md --all'],
  run: (operands, flags, run) =>
    runEdit(operands, flags, run, (editor, options) =>
      editor.update(toSelection(operands, flags), {state: 'open'}, {...options, ifState: flags.ifState})
    )
} satisfies Command<TaskFlags>
