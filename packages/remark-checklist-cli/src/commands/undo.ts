import {setDone, type TaskFlags, taskOperands} from '../edit/set-done.js'
import type {Command} from '../program/command.js'
import {idOption} from '../program/options.js'
export default {
  description: 'make tasks open again',
  operands: taskOperands,
  options: [idOption()],
  examples: ['undo plan.md:12', 'undo plan.md --id api'],
  run: (targets, flags) => setDone(targets, flags, false)
} satisfies Command<TaskFlags>
