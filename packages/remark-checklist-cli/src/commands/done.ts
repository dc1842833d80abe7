import {type EditFlags, editOptions} from '../edit/change-tasks.js'
import {type TaskFlags, taskOperands, taskOptions} from '../edit/select.js'
import {setDone} from '../edit/set-done.js'
import type {Command} from '../program/command.js'
export default {
  description: 'tick tasks; a recurring one gets an open copy',
  operands: taskOperands,
  options: [...taskOptions(), ...editOptions()],
  examples: ['done plan.md:12', 'done . --id api', 'done . --match backups'],
  run: (targets, flags) => setDone(targets, flags, true)
} satisfies Command<TaskFlags & EditFlags>
