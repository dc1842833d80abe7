import {setDone, type TaskFlags, taskOperands} from '../edit/set-done.js'
import type {Command} from '../program/command.js'
import {idOption} from '../program/options.js'
export default {
  description: 'tick tasks; a recurring one gets an open copy',
  operands: taskOperands,
  options: [idOption()],
  examples: ['done plan.md:12', 'done plan.md --id api'],
  run: (targets, flags) => setDone(targets, flags, true)
} satisfies Command<TaskFlags>
