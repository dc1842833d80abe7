import type {EditOptions} from '../edit/change-tasks.js'
import type {TaskOptions} from '../edit/select.js'
import {setDone} from '../edit/set-done.js'
import type {Command} from '../flags/command.js'
import {editOptions, taskOperands, taskOptions} from '../flags/edit.js'

export default {
  description: 'tick tasks; a recurring one gets an open copy',
  operands: taskOperands,
  flags: {'Choosing tasks': taskOptions(), Writing: editOptions()},
  examples: ['done plan.md:12', 'done . --id api', 'done . --match backups'],
  run: (targets, options, run) => setDone(targets, options, run, true)
} satisfies Command<TaskOptions & EditOptions>
