import {createReferences} from 'checklist-format/internal/model'
import {yamlProblems} from 'mdast-util-checklist/internal/matter'
import type {Source} from '../input/find.js'
import {forEachInput} from '../input/read.js'
import {load, mayHoldTask} from '../parse/load.js'
import type {Flags} from '../program/flags.js'
import {type ProjectFile, toProjectFile, warnOf} from './file.js'
import {linkFiles} from './link.js'

interface Needs {
  references?: boolean | undefined
}

/** The tasks of some sources, with their dependencies followed across files. Prints what could not be read. */
export async function readProject(sources: readonly Source[], flags: Flags, needs: Needs = {}): Promise<ProjectFile[]> {
  const files: ProjectFile[] = []

  await forEachInput(sources, flags, async (input) => {
    if (!mayHoldTask(input, flags)) return
    const loaded = await load(input, flags)
    const {model} = loaded
    // Tasks before any heading take their title from the front matter.
    if (model.parts[0]?.section) loaded.problems.push(...yamlProblems(model.tree))
    const references = needs.references
      ? createReferences(model.sections, input.format === 'json' ? '' : input.text)
      : undefined
    files.push({...toProjectFile(input, loaded), references})
  })

  await linkFiles(files, sources, flags)
  await warnOf(files, flags)
  return files
}
