import type {Section} from 'checklist-format/internal/model'
import type {Source} from '../input/find.js'
import {forEachInput, type Input} from '../input/read.js'
import {paysForThread} from '../parse/shortcuts.js'
import type {Flags} from '../program/flags.js'
import {type Needs, type ProjectFile, readProjectFile, warnOf} from './file.js'
import {linkFiles} from './link.js'

interface ProjectNeeds extends Needs {
  /** Gets the file of each section, also of those outside the run. */
  onLinked?: (fileOf: Map<Section, ProjectFile>) => void
}

/** The tasks of some sources, with their dependencies followed across files. Prints what could not be read. */
export async function readProject(
  sources: readonly Source[],
  flags: Flags,
  {onLinked, ...needs}: ProjectNeeds = {}
): Promise<ProjectFile[]> {
  const files = await readFiles(sources, flags, {...needs, title: true})
  const fileOf = await linkFiles(files, sources, flags)
  onLinked?.(fileOf)
  await warnOf(files, flags)
  return files
}

/** The files, in order. `read` must do as `readProjectFile` does with Markdown, unless `needs` is absent. */
export async function readFiles(
  sources: readonly Source[],
  flags: Flags,
  needs: Needs | undefined,
  read = (input: Input): Promise<ProjectFile> => readProjectFile(input, flags, needs ?? {})
): Promise<ProjectFile[]> {
  const files: ProjectFile[] = []
  const take =
    needs && paysForThread(sources)
      ? await (await import('./threads.js')).startThread(sources, flags, needs)
      : undefined

  async function isRead(index: number): Promise<boolean> {
    const result = await take?.(index)
    if (result) files.push(result.file)
    for (const [name, count] of result?.seen ?? []) flags.seen?.set(name, (flags.seen.get(name) ?? 0) + count)
    return result !== undefined
  }

  await forEachInput(
    sources,
    flags,
    async (input) => {
      files.push(await read(input))
    },
    take && isRead
  )
  return files
}
