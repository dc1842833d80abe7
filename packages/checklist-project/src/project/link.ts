import {breakCycles, type Dependency, type Item, type Section, unknownAfter} from 'checklist-format/internal/model'
import {itemsIn, type ProjectModel} from 'checklist-format/internal/project'
import {stablePath} from '../base/paths.js'
import {type Settings, todayOf} from '../base/settings.js'
import type {ProjectFile} from './file.js'
import {createTargets, type Scope} from './targets.js'

export interface Links {
  /** The file of each section, also of the files that were read to follow a dependency. */
  owners: Map<Section, ProjectFile>
  /** Link another version of a file, or one more file, to the linked files. Those do not change. */
  linkOne(file: ProjectFile): ProjectFile
  /** What a view needs of some of the linked files. `incomplete` is whether some input could not be read. */
  toModel(files: readonly ProjectFile[], incomplete: boolean): ProjectModel<ProjectFile>
  /** Put the files back as they were before linking, so that they can be linked again. */
  undo(): void
}

/**
 * Resolve the dependencies that leave their file, and add a problem to the file for each that leads nowhere or closes a
 * cycle. Other files are read when they are needed, each once, so the work is linear in files and dependencies.
 */
export function linkFiles(files: readonly ProjectFile[], scope: Scope): Links {
  const targets = createTargets(files, scope)
  const before: Array<[Dependency, Dependency]> = []
  const problemCounts = new Map<ProjectFile, number>()
  let crossesFiles = false

  // This list grows while the loop runs, as `find` reads more files.
  for (const file of targets.files) {
    problemCounts.set(file, file.problems.length)
    for (const dependency of itemsIn(file).flatMap((item) => item.dependencies))
      before.push([dependency, {...dependency}])
    crossesFiles = linkDependencies(file, (id) => targets.find(file, id)) || crossesFiles
  }

  const owners = new Map(targets.files.flatMap((file) => file.sections.map((section) => [section, file] as const)))
  // A cycle is reported at its last member, which should be in one of the given files.
  if (crossesFiles) reportCycles([...targets.files.slice(files.length), ...files], owners)

  return {
    owners,
    linkOne(file) {
      const known = targets.files.length
      linkDependencies(file, (id) => targets.find(file, id))
      for (const each of targets.files.slice(known)) for (const section of each.sections) owners.set(section, each)
      return file
    },
    toModel: (shown, incomplete) => toModel(shown, owners, scope.settings, incomplete),
    undo() {
      for (const [dependency, {target, fault}] of before) Object.assign(dependency, {target, fault})
      for (const [file, count] of problemCounts) file.problems.length = count
    }
  }
}

/** Returns whether a dependency leads to another file. */
function linkDependencies(file: ProjectFile, find: (id: string) => Item | string): boolean {
  let crosses = false
  for (const dependency of itemsIn(file).flatMap((item) => item.dependencies)) {
    if (dependency.fault !== 'unknown' && dependency.fault !== 'elsewhere') continue
    const found = find(dependency.id)
    if (typeof found === 'string') {
      dependency.fault = 'unknown'
      file.problems.push(unknownAfter(dependency.id, found, dependency.place))
    } else {
      Object.assign(dependency, {target: found, fault: undefined})
      crosses = true
    }
  }
  return crosses
}

function reportCycles(files: readonly ProjectFile[], owners: Links['owners']): void {
  const dependents = files.flatMap(itemsIn).filter((item) => item.dependencies.length > 0)
  for (const [item, problem] of breakCycles(dependents)) owners.get(item.section)?.problems.push(problem)
}

function toModel(
  files: readonly ProjectFile[],
  owners: Links['owners'],
  settings: Settings,
  incomplete: boolean
): ProjectModel<ProjectFile> {
  return {
    files,
    fileOf: ({section}) => owners.get(section) as ProjectFile,
    stablePath: ({realPath}) => (realPath ? stablePath(realPath) : ''),
    today: todayOf(settings),
    inherit: settings.inherit === true,
    count: settings.count,
    wikiLinks: settings.dialects?.includes('obsidian') === true,
    incomplete
  }
}
