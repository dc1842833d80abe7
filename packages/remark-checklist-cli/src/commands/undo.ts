import {type EditFlags, editOptions} from '../edit/change-tasks.js'
import {type TaskFlags, taskOperands, taskOptions} from '../edit/select.js'
import {setDone} from '../edit/set-done.js'
import type {Command} from '../program/command.js'
export default {
  description: 'make tasks open again',
  operands: taskOperands,
  options: [...taskOptions(), ...editOptions()],
  examples: ['undo plan.md:12', 'undo . --id api'],
  run: (targets, flags) => setDone(targets, flags, false)
} satisfies Command<TaskFlags & EditFlags>
