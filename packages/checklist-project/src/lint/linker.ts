import {itemsIn, splitPath} from 'checklist-format/internal/model'
import type {ProjectFile, Source} from '../base/model.js'
import type {Settings} from '../base/settings.js'
import {findSources} from '../input/find.js'
import {type Links, linkFiles} from '../project/link.js'
import {createStore} from '../project/store.js'
import type {Scope} from '../project/targets.js'

/** Calls `use` with a file whose dependencies on other files are resolved. The links hold only during that call. */
export type Linker = <Result>(file: ProjectFile, use: (linked: ProjectFile) => Result) => Result

/** The saved files of a project at one moment. */
interface Saved {
  scope: Scope
  files: Map<string | undefined, ProjectFile>
  /** The files that have been linted since. */
  linted: Set<string | undefined>
  expires: number
  /** Set while all the files are linked to each other. */
  links?: Links | undefined
  /** The files that may have a task in a dependency cycle. Set when all files are first linked. */
  nearCycle?: Set<ProjectFile | undefined>
}

/** Links the text that a linter was given to the saved files of its project. Those are read when a dependency first needs them. */
export function createLinker(settings: Settings): Linker {
  const store = createStore(settings, {lint: true, text: true}, true)
  let saved: Saved | undefined

  /** Look for changes on disk. Only new and changed files are parsed. */
  function scan(): Saved {
    if (saved) unlinkAll(saved)
    store.sweep()
    const sources = findSources(undefined, settings, () => {})
    const files = new Map(
      sources.flatMap((source) => store.read(source).file ?? []).map((file) => [file.realPath, file])
    )
    store.cache?.save()
    const readTarget: typeof store.readTarget = (source) =>
      files.has(source.realPath) ? {file: files.get(source.realPath), notices: []} : store.readTarget(source)
    // `sources` already lists the `files` of the config, so linking need not search for them again.
    const scope = {settings: {...settings, files: undefined}, sources, store: {...store, readTarget}}
    // A scan takes far less than a millisecond for each file, so this keeps scans a small part of a long run.
    return {scope, files, linted: new Set(), expires: performance.now() + sources.length}
  }

  return (file, use) => {
    if (!itemsIn(file).some(({dependencies}) => dependencies.some(({fault}) => fault && fault !== 'cycle')))
      return use(file)

    // No linter says when a run starts, but a file that comes by a second time is a sign of it.
    if (!saved || saved.linted.has(file.realPath) || performance.now() > saved.expires) saved = scan()
    saved.linted.add(file.realPath)

    // Linking the project once keeps a run linear. But it reports a cycle in only one of its files, which
    // may not be linted. So those files, and unsaved texts, are linked on their own.
    const copy = saved.files.get(file.realPath)
    if (copy && copy.text === file.text && !saved.nearCycle?.has(copy)) {
      linkAll(saved)
      if (!saved.nearCycle?.has(copy)) return use(copy)
    }

    unlinkAll(saved)
    const isNew = !copy && !settings.files
    const sources: readonly Source[] = isNew ? [...saved.scope.sources, file] : saved.scope.sources
    const links = linkFiles([file], {...saved.scope, sources})
    try {
      return use(file)
    } finally {
      links.undo()
    }
  }
}

function linkAll(saved: Saved): void {
  saved.links ??= linkFiles([...saved.files.values()], saved.scope)
  saved.nearCycle ??= filesNearCycles(saved.links)
}

/** Linking cuts one dependency of each cycle. All tasks of the cycle can still be reached from the task which that dependency names. */
function filesNearCycles({owners}: Links): Set<ProjectFile | undefined> {
  const items = itemsIn({sections: [...owners.keys()]})
  const cut = items.flatMap((item) => item.dependencies).filter(({fault}) => fault === 'cycle')
  const ids = new Set(cut.map(({id}) => splitPath(id)?.id ?? id))
  const reached = new Set(items.filter(({id}) => ids.has(id)))
  for (const {dependencies} of reached) for (const {target} of dependencies) if (target) reached.add(target)
  return new Set([...reached].map(({section}) => owners.get(section)))
}

function unlinkAll(saved: Saved): void {
  saved.links?.undo()
  saved.links = undefined
}
