import {yamlProblems} from 'mdast-util-checklist/internal/matter'
import {findSources} from '../input/find.js'
import {forEachInput} from '../input/read.js'
import {warn} from '../output/messages.js'
import type {Flags} from '../program/flags.js'
import {type Loaded, load, mayHoldTask} from './load.js'

/** Hand on the model of each file that may have tasks, and warn of what could not be read in it. */
export async function forEachModel(
  paths: string[],
  flags: Flags,
  use: (name: string, loaded: Loaded) => void
): Promise<void> {
  await forEachInput(await findSources(paths), flags, async (input) => {
    if (!mayHoldTask(input, flags)) return
    const loaded = await load(input, flags)
    // Tasks before any heading take their title from the front matter.
    if (loaded.model.parts[0]?.section) loaded.problems.push(...yamlProblems(loaded.model.tree))
    await warn(flags, input.name, loaded.problems)
    use(input.name, loaded)
  })
}
