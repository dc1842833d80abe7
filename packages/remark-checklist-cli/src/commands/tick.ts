import {stringifyTick} from 'checklist-format'
import {type ConvertOptions, convertToText} from '../convert/convert.js'
import type {Command} from '../flags/command.js'
import {convertOptions} from '../flags/common.js'

export default {
  description: 'convert to Tick text',
  flags: {Output: convertOptions()},
  examples: ['tick plan.md'],
  run: (paths, options, run) => convertToText(paths, options, run, {extension: '.tick', write: stringifyTick})
} satisfies Command<ConvertOptions>
