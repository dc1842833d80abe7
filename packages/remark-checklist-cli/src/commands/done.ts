import {setState} from '../edit/change.js'
import type {EditOptions} from '../edit/job.js'
import type {TaskOptions} from '../edit/search.js'
import type {Command} from '../flags/command.js'
import {cascadeOptions, editOptions, taskOperands, taskOptions} from '../flags/edit.js'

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
  run: (operands, options, run) => setState(operands, 'done', options, run)
} satisfies Command<TaskOptions & EditOptions>
