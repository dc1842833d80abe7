import type {Checklist} from 'checklist-format'
import {mayHoldTask} from 'checklist-project/internal'
import {Option} from 'commander'
import {type ConvertOptions, toChecklists} from '../convert/convert.js'
import type {Command} from '../flags/command.js'
import {convertOptions} from '../flags/common.js'
import {warn} from '../output/messages.js'
import type {Run} from '../output/run.js'
import {printJson} from '../output/terminal.js'
import {findInputs, forEachInput} from '../read/inputs.js'
import {openOut} from '../write/open-out.js'

export default {
  description: 'convert to an array of Checklist 1.0 JSON',
  flags: {
    Output: [
      ...convertOptions(),
      new Option('--text <form>', 'whether text and notes keep their markup').choices(['plain', 'markdown'])
    ]
  },
  examples: ['json plan.md', 'json docs --out exported'],
  run: json
} satisfies Command<ConvertOptions>

async function json(paths: string[], options: ConvertOptions, run: Run): Promise<void> {
  const sources = findInputs(paths, run)
  const folder = await openOut(sources, options.out)
  const all: Checklist[][] = []

  await forEachInput(sources, run, async (input) => {
    if (!mayHoldTask(input, run.settings)) return
    const {checklists, problems} = await toChecklists(input, options, run)
    await warn(run, input.name, problems)
    if (!folder) all.push(checklists)
    else
      for (const checklist of checklists)
        folder.writeNamed(checklist.id, '.checklist.json', `${JSON.stringify(checklist, undefined, 2)}\n`)
  })

  // Where nothing could be read, `[]` would claim that there are no tasks.
  if (!folder && (all.length > 0 || !process.exitCode)) printJson(all.flat())
}
