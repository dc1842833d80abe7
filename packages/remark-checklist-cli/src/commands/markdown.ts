import {buildTree, createSerializer} from 'mdast-util-checklist/internal/write'
import {type ConvertOptions, convertToText} from '../convert/convert.js'
import type {Command} from '../flags/command.js'
import {convertOptions} from '../flags/common.js'

const serialize = createSerializer('', {bullet: '-'})

export default {
  description: 'convert to Markdown that GitHub shows as checkboxes',
  flags: {Output: convertOptions()},
  examples: ['markdown launch.checklist.json', 'markdown - --from tick'],
  run: (paths, options, run) =>
    convertToText(paths, options, run, {
      extension: '.md',
      write: (checklists, writeOptions) => `${serialize(buildTree(checklists, writeOptions).children)}\n`
    })
} satisfies Command<ConvertOptions>
