import {stringifyTick} from 'checklist-format'
import {type ConvertFlags, convertToText} from '../output/convert.js'
import type {Command} from '../program/command.js'
import type {Flags} from '../program/flags.js'
import {convertOptions} from '../program/options.js'

export default {
  description: 'convert to Tick text',
  options: convertOptions(),
  examples: ['tick plan.md'],
  run
} satisfies Command<ConvertFlags>

function run(paths: string[], flags: Flags & ConvertFlags): Promise<void> {
  return convertToText(paths, flags, '.tick', stringifyTick)
}
