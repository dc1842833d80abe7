import type {Checklist} from 'checklist-format'
import {Option} from 'commander'
import {findSources} from '../input/find.js'
import {forEachInput} from '../input/read.js'
import {type ConvertFlags, openOut, toChecklists} from '../output/convert.js'
import {warn} from '../output/messages.js'
import {printJson} from '../output/terminal.js'
import {mayHoldTask} from '../parse/shortcuts.js'
import type {Command} from '../program/command.js'
import type {Flags} from '../program/flags.js'
import {convertOptions} from '../program/options.js'

export default {
  description: 'convert to an array of Checklist 1.0 JSON',
  options: [
    ...convertOptions(),
    new Option('--text <form>', 'whether text and notes keep their markup').choices(['plain', 'markdown'])
  ],
  examples: ['json plan.md', 'json docs --out exported'],
  run
} satisfies Command<ConvertFlags>

async function run(paths: string[], flags: Flags & ConvertFlags): Promise<void> {
  const sources = await findSources(paths, flags)
  const folder = await openOut(sources, flags)
  const all: Checklist[][] = []

  await forEachInput(sources, flags, async (input) => {
    if (!mayHoldTask(input, flags)) return
    const {checklists, problems} = await toChecklists(input, flags)
    await warn(flags, input.name, problems)
    if (!folder) all.push(checklists)
    else
      for (const checklist of checklists)
        folder.writeNamed(checklist.id, '.checklist.json', `${JSON.stringify(checklist, undefined, 2)}\n`)
  })

  // Where nothing could be read, `[]` would claim that there are no tasks.
  if (!folder && (all.length > 0 || !process.exitCode)) printJson(all.flat())
}
