import type {EditOptions} from '../edit/change-tasks.js'
import type {TaskOptions} from '../edit/select.js'
import {setDone} from '../edit/set-done.js'
import type {Command} from '../flags/command.js'
import {editOptions, taskOperands, taskOptions} from '../flags/edit.js'

export default {
  description: 'make tasks open again',
  operands: taskOperands,
  flags: {'Choosing tasks': taskOptions(), Writing: editOptions()},
  examples: ['undo plan.md:12', 'undo . --id api'],
  run: (targets, options, run) => setDone(targets, options, run, false)
} satisfies Command<TaskOptions & EditOptions>
