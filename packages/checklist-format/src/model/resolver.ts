import type {TextProblem} from '../base/problems.js'
import {quote} from '../base/quote.js'
import {breakCycles, createFileSearch, decodePath, splitPath, tasksById, unknownAfter} from './dependencies.js'
import {type Dependency, type Item, itemsIn, type Section} from './item.js'

interface File {
  name: string
  /** Where it is. Two objects with the same path are versions of one file. */
  realPath?: string | undefined
  sections: readonly Section[]
}

/** How a resolver reaches other files. They can be on disk, or in the middle of an edit. */
interface Reach<Each> {
  /** The files in which an id with no path is looked up. It is called once, when that is first needed. */
  shared(): Iterable<Each>
  /** The file that a path means from another file, or else the words for what was expected in its place. */
  locate(from: Each, path: string): Each | string
}

/** The tasks that a dependency in a checklist names, or else the words for what was expected in its place. */
export type Resolver<Each> = (from: Each, section: Section, written: string) => readonly Item[] | string

export function createResolver<Each extends File>({shared, locate}: Reach<Each>): Resolver<Each> {
  const searchIn = remembering(({sections}: Each) => createFileSearch(sections))
  const idsOf = remembering(({sections}: Each) => tasksById(sections))
  const foldersOf = remembering(({realPath = ''}: Each) => realPath.split(/[\\/]/).slice(0, -1))
  let owners: Map<string, Each[]> | undefined
  let fileCount = 0

  function findByPath(from: Each, {path, id}: {path: string; id: string}): readonly Item[] | string {
    let file = locate(from, path)
    // As in a link, a path may be percent-encoded.
    if (typeof file === 'string' && decodePath(path) !== path) file = locate(from, decodePath(path))
    return typeof file === 'string' ? file : (idsOf(file).get(id) ?? `an \`[id:]\` in ${quote(file.name)}`)
  }

  function indexOwners(): Map<string, Each[]> {
    const index = new Map<string, Each[]>()
    for (const file of shared()) {
      fileCount++
      // Numbers such as `T001` need a path, as every file has its own.
      for (const [id, [task]] of idsOf(file)) if (!task?.numbered) index.get(id)?.push(file) ?? index.set(id, [file])
    }
    return index
  }

  /** The files that share the most folders with one file, and of those the least deep. */
  function nearest(from: Each, files: readonly Each[]): readonly Each[] {
    if (files.length < 2) return files
    const own = foldersOf(from)
    const distances = files.map((file) => {
      const folders = foldersOf(file)
      const common = own.findIndex((folder, index) => folder !== folders[index])
      return folders.length - (common === -1 ? own.length : common) * 10_000
    })
    const least = distances.reduce((left, right) => Math.min(left, right))
    return files.filter((_, index) => distances[index] === least)
  }

  function findById(from: Each, id: string): readonly Item[] | string {
    owners ??= indexOwners()
    // An id that only another version of this file has is gone.
    const files = nearest(from, owners.get(id)?.filter(({realPath}) => realPath !== from.realPath) ?? [])
    if (files.length === 1) return idsOf(files[0] as Each).get(id) as Item[]
    if (files.length === 0) return `the id of a task in this file${fileCount > 1 ? ', or an `[id:]` in another' : ''}`
    const names = files.slice(0, 3).map(({name}) => quote(name))
    return `a path before it, as ${files.length} files have that id: ${names.join(', ')}${files.length > 3 ? ', …' : ''}`
  }

  return (from, section, written) => {
    const local = searchIn(from)(section, written)
    const parts = splitPath(written)
    return local.length > 0 ? local : parts ? findByPath(from, parts) : findById(from, written)
  }
}

/**
 * Point the dependencies that leave their file at their tasks, and cut the cycles that this closes. The work is linear
 * in files and dependencies.
 *
 * @param files This list may grow while they are linked, as the resolver reads more files. The files that were in it at the start get the messages for cycles.
 * @returns A function that puts the dependencies back as they were, so that the files can be linked again.
 */
export function linkDependencies<Each extends File>(
  files: readonly Each[],
  resolve: Resolver<Each>,
  report: (file: Each, problem: TextProblem) => void
): () => void {
  const given = files.length
  const before = new Map<Item, {file: Each; dependencies: Item['dependencies']}>()
  let crossesFiles = false

  function link(file: Each, item: Item, dependency: Dependency): Dependency[] {
    const {id, place, fault} = dependency
    if (fault !== 'unknown' && fault !== 'elsewhere') return [{...dependency}]
    const found = resolve(file, item.section, id)
    crossesFiles ||= typeof found !== 'string'
    if (typeof found !== 'string') return found.map((target) => ({id, place, target, fault: undefined}))
    report(file, unknownAfter(id, found, place))
    return [{...dependency, fault: 'unknown'}]
  }

  for (const file of files) {
    for (const item of itemsIn(file).filter(({dependencies}) => dependencies.length > 0)) {
      before.set(item, {file, dependencies: item.dependencies})
      item.dependencies = item.dependencies.flatMap((dependency) => link(file, item, dependency))
    }
  }

  // A cycle is reported at its last member.
  const dependents = crossesFiles ? [...files.slice(given), ...files.slice(0, given)].flatMap(itemsIn) : []
  for (const [item, problem] of breakCycles(dependents.filter((item) => before.has(item))))
    report(before.get(item)?.file as Each, problem)

  return () => {
    for (const [item, {dependencies}] of before) item.dependencies = dependencies
  }
}

function remembering<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<object, Value>()
  return (key) => {
    if (!known.has(key as object)) known.set(key as object, compute(key))
    return known.get(key as object) as Value
  }
}
