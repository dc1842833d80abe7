import {existsSync, realpathSync, statSync} from 'node:fs'
import {dirname, join, relative, resolve} from 'node:path'
import {quote} from 'checklist-format/internal/base'
import {
  breakCycles,
  decodePath,
  explicitIds,
  type Item,
  type Section,
  splitPath,
  unknownAfter
} from 'checklist-format/internal/model'
import {findSources, type Source} from '../input/find.js'
import {readInput} from '../input/read.js'
import {describeError} from '../output/failure.js'
import type {Flags} from '../program/flags.js'
import {itemsIn, type ProjectFile, readProjectFile} from './file.js'
import {isOutside, projectRoot} from './root.js'
/**
 * Follow the dependencies that leave their file, and add a problem to the file for each that leads nowhere or closes a
 * cycle. Other files are read as they are needed, each once, so the work is linear in files and links.
 *
 * @param sources The files of the run, among which a bare id is looked up unless the config has `files`.
 * @returns The file of each section, also of those that were read for this.
 */
export async function linkFiles(
  files: readonly ProjectFile[],
  sources: readonly Source[],
  flags: Flags
): Promise<Map<Section, ProjectFile>> {
  const byPath = new Map<string | undefined, ProjectFile | Error>(files.map((file) => [file.realPath, file]))
  const inRun = new Set(sources.map(({realPath}) => realPath))
  const idsByFile = new Map<ProjectFile, Map<string, Item>>()
  const queue = [...files]
  let root: string | undefined
  let pool: Map<string, ProjectFile[]> | undefined
  let crossed = false

  function idsOf(file: ProjectFile): Map<string, Item> {
    const ids = idsByFile.get(file) ?? explicitIds(file.sections)
    idsByFile.set(file, ids)
    return ids
  }

  async function open(source: Source): Promise<ProjectFile | Error> {
    const known = byPath.get(source.realPath)
    if (known) return known
    const file = await readQuietly(source, flags)
    byPath.set(source.realPath, file)
    if (!(file instanceof Error)) queue.push(file)
    return file
  }

  /** The target, or what was expected. */
  async function findByPath(from: ProjectFile, path: string, id: string): Promise<Item | string> {
    root ??= projectRoot(flags.config?.folder)
    const realPath = locate(path, from.realPath ? dirname(from.realPath) : '.', root)
    if (!inRun.has(realPath) && isOutside(relative(root, realPath))) return 'a file inside the project'
    const file = await open({name: relative('.', realPath), path: realPath, named: false, realPath})
    if (file instanceof Error) return `a file that can be read (${describeError(file)})`
    return idsOf(file).get(id) ?? `an \`[id:]\` in ${quote(file.name)}`
  }

  async function findById(id: string): Promise<Item | string> {
    if (!pool) {
      pool = new Map()
      for (const source of flags.config?.files ? await findSources([], flags) : sources) {
        const file = await open(source)
        if (file instanceof Error) continue
        for (const each of idsOf(file).keys()) pool.get(each)?.push(file) ?? pool.set(each, [file])
      }
    }
    const owners = pool.get(id) ?? []
    if (owners.length === 1) return idsOf(owners[0] as ProjectFile).get(id) as Item
    if (owners.length === 0)
      return `the id of a task in this file${sources.length > 1 || flags.config?.files ? ', or an `[id:]` in another' : ''}`
    const names = owners.slice(0, 3).map(({name}) => quote(name))
    return `a path before it, as ${owners.length} files have that id: ${names.join(', ')}${owners.length > 3 ? ', …' : ''}`
  }

  // The queue grows as files are read.
  for (const file of queue) {
    for (const {items} of file.sections) {
      for (const dependency of items.flatMap((item) => item.dependencies)) {
        if (dependency.fault !== 'unknown' && dependency.fault !== 'elsewhere') continue
        const parts = splitPath(dependency.id)
        const found = await (parts ? findByPath(file, parts.path, parts.id) : findById(dependency.id))
        if (typeof found === 'string') {
          dependency.fault = 'unknown'
          file.problems.push(unknownAfter(dependency.id, found, dependency.place))
        } else {
          Object.assign(dependency, {target: found, fault: undefined})
          crossed = true
        }
      }
    }
  }

  const owners = new Map(queue.flatMap((file) => file.sections.map((section) => [section, file] as const)))
  // A cycle is reported at its last member, which should be in a file of the run.
  const dependents = crossed
    ? [...queue.slice(files.length), ...files].flatMap(itemsIn).filter((item) => item.dependencies.length > 0)
    : []
  for (const [item, problem] of breakCycles(dependents)) owners.get(item.section)?.problems.push(problem)
  return owners
}

/** The real path that a path in `after` means. As in a link, it may be percent-encoded, or start at the root. */
function locate(written: string, folder: string, root: string): string {
  const paths = [written, decodePath(written)].map((path) =>
    path.startsWith('/') ? join(root, path) : resolve(folder, path)
  )
  const path = paths.find((path) => existsSync(path))
  return path ? realpathSync(path) : String(paths[0])
}

/** A file that is no part of the run has no messages of its own. */
async function readQuietly(source: Source, flags: Flags): Promise<ProjectFile | Error> {
  const quiet = {...flags, quiet: true, seen: undefined, from: undefined}
  try {
    if (!source.path || !statSync(source.path).isFile()) return new Error('Not a regular file')
    return await readProjectFile(await readInput(source, quiet), quiet, {})
  } catch (error) {
    return error as Error
  }
}
