import {setState} from '../edit/change.js'
import type {EditOptions} from '../edit/job.js'
import type {TaskOptions} from '../edit/search.js'
import type {Command} from '../flags/command.js'
import {cascadeOptions, editOptions, taskOperands, taskOptions} from '../flags/edit.js'

export default {
  description: 'make tasks open again',
  operands: taskOperands,
  flags: {
    'Selecting tasks': taskOptions(),
    Subtasks: cascadeOptions('also reopen the required subtasks and the parents'),
    Writing: editOptions()
  },
  examples: ['undo plan.md:12', 'undo . --id api', 'undo runbook.md --all'],
  run: (operands, options, run) => setState(operands, 'open', options, run)
} satisfies Command<TaskOptions & EditOptions>
