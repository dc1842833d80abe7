import type {Checklist} from 'checklist-format'
import type {Flags} from '../flags.js'
import {findSources} from '../input/find.js'
import {mayHoldTask} from '../input/load.js'
import {forEachInput} from '../input/read.js'
import {warn} from '../output/messages.js'
import {printJson} from '../output/terminal.js'
import {openOut, toChecklists} from './convert.js'

export async function json(paths: string[], flags: Flags): Promise<void> {
  const sources = await findSources(paths)
  const folder = await openOut(sources, flags)
  const all: Checklist[][] = []

  await forEachInput(sources, flags, async (input) => {
    if (!mayHoldTask(input)) return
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
