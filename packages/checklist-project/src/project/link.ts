import {linkDependencies, type Section} from 'checklist-format/internal/model'
import type {ProjectFile, ProjectModel} from '../base/model.js'
import {stablePath} from '../base/paths.js'
import {type Settings, todayOf} from '../base/settings.js'
import {createPathMatcher} from '../input/glob.js'
import {createDiskResolver, type Scope} from './targets.js'

export interface Links {
  /** The file of each section, also of the files that were read to follow a dependency. */
  owners: Map<Section, ProjectFile>
  /** Link another version of a file, or one more file, to the linked files. Those do not change. */
  linkOne(file: ProjectFile): ProjectFile
  /** What a view needs of some of the linked files. `incomplete` is whether some input could not be read. */
  toModel(files: readonly ProjectFile[], incomplete: boolean): ProjectModel
  /** Put the files back as they were before linking, so that they can be linked again. */
  undo(): void
}

/**
 * Resolve the dependencies that leave their file, and add a problem to the file for each that leads nowhere or closes a
 * cycle.
 */
export function linkFiles(given: readonly ProjectFile[], scope: Scope): Links {
  const files = [...given]
  const resolver = createDiskResolver(files, scope)
  const problemCounts = new Map<ProjectFile, number>()
  const unlink = linkDependencies(files, resolver, (file, problem) => {
    if (!problemCounts.has(file)) problemCounts.set(file, file.problems.length)
    file.problems.push(problem)
  })
  const owners = new Map<Section, ProjectFile>()
  const addOwners = (start: number): void => {
    for (const file of files.slice(start)) for (const section of file.sections) owners.set(section, file)
  }
  addOwners(0)

  return {
    owners,
    linkOne(file) {
      const known = files.length
      linkDependencies([file], resolver, (_, problem) => file.problems.push(problem))
      addOwners(known)
      return file
    },
    toModel: (shown, incomplete) => toModel(shown, owners, scope.settings, incomplete),
    undo() {
      unlink()
      for (const [file, count] of problemCounts) file.problems.length = count
    }
  }
}

function toModel(
  files: readonly ProjectFile[],
  owners: Links['owners'],
  settings: Settings,
  incomplete: boolean
): ProjectModel {
  return {
    files,
    fileOf: ({section}) => owners.get(section) as ProjectFile,
    matcherOf(pattern) {
      const matches = createPathMatcher([pattern], settings.cwd)
      return ({path}) => path !== undefined && matches(path)
    },
    stablePath: ({realPath}) => (realPath ? stablePath(realPath) : ''),
    today: todayOf(settings),
    inherit: settings.inherit === true,
    count: settings.count,
    wikiLinks: settings.dialects?.includes('obsidian') === true,
    incomplete
  }
}
