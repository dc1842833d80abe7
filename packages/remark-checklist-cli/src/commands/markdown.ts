import {buildTree, createSerializer} from 'mdast-util-checklist/internal/write'
import {type ConvertFlags, convertToText} from '../output/convert.js'
import type {Command} from '../program/command.js'
import type {Flags} from '../program/flags.js'
import {convertOptions} from '../program/options.js'

export default {
  description: 'convert to Markdown that GitHub shows as checkboxes',
  options: convertOptions(),
  examples: ['markdown launch.checklist.json', 'markdown - --from tick'],
  run
} satisfies Command<ConvertFlags>

function run(paths: string[], flags: Flags & ConvertFlags): Promise<void> {
  const serialize = createSerializer('', {bullet: '-'})
  return convertToText(
    paths,
    flags,
    '.md',
    (checklists, options) => `${serialize(buildTree(checklists, options).children)}\n`
  )
}
