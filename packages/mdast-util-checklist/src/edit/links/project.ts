import {quote} from 'checklist-format/internal/base'
import {createResolver, isOpen, linkDependencies, type Resolver, splitPath} from 'checklist-format/internal/model'
import {slotsOf} from '../fields/slots.js'
import type {Document, Task} from '../source/document.js'
import {rebaseUrl, relativePath, resolvePath} from '../source/paths.js'
import {Edit} from '../source/revise.js'
import {asWritten, createIdMaker, writeLinks} from './dependencies.js'

/** Where the files of an edit are. Each is known by a path that has `/` between its parts. */
interface Layout {
  /** The path of the file that a path in a dependency means, if a dependency may lead there. */
  locate(from: string, path: string): string | undefined
  /** Whether an id with no path is looked up in a file. */
  isShared(path: string): boolean
}

/** The layout of sources that are not on disk. */
function layoutOf(paths: readonly string[]): Layout {
  const keys = new Map(paths.map((path) => [resolvePath('', path), path]))
  return {locate: (from, path) => keys.get(resolvePath(from, path)), isShared: () => true}
}

interface File {
  name: string
  realPath: string
  sections: Task['section'][]
}

/** The files of an edit at one moment. */
class Version {
  readonly #files: File[]
  readonly #owners: Map<Task['section'], File>
  readonly #resolve: Resolver<File>

  constructor(edits: ReadonlyMap<string, Edit>, {locate, isShared}: Layout) {
    const files = [...edits].map(([path, {document}]) => ({
      name: path,
      realPath: path,
      sections: document.model.sections
    }))
    const byPath = new Map<string | undefined, File>(files.map((file) => [file.realPath, file]))
    this.#files = files
    this.#owners = new Map(files.flatMap((file) => file.sections.map((section) => [section, file])))
    this.#resolve = createResolver({
      shared: () => files.filter(({realPath}) => isShared(realPath)),
      locate: ({realPath}, path) => byPath.get(locate(realPath, path)) ?? 'a file of the edit'
    })
  }

  pathOf(task: Task): string {
    return this.#owners.get(task.section)?.realPath as string
  }

  find(from: Task, id: string): readonly Task[] {
    const found = this.#resolve(this.#owners.get(from.section) as File, from.section, id)
    return typeof found === 'string' ? [] : (found as Task[])
  }

  /** Returns a function that undoes it. */
  link(): () => void {
    return linkDependencies(this.#files, this.#resolve, () => {})
  }
}

/** A dependency that no longer means what it did. */
interface BrokenLink {
  task: Task
  /** As written. */
  id: string
  /** The tasks that it meant. One that is gone is `undefined`. */
  meant: Array<Task | undefined>
  /** The tasks that it names now. */
  found: readonly Task[]
  /** The file that the task was in before. */
  origin: string
  /** Whether it must have a path to lead to another file. */
  needsPath: boolean
}

/** A refusal that is caused by one file of a `ProjectEdit`. */
export function inFile<Result>(path: string, step: () => Result): Result {
  try {
    return step()
  } catch (error) {
    throw Object.assign(error as Error, {path: (error as {path?: string}).path ?? path})
  }
}

/** An edit of several files that keeps the dependencies between them. An error has the `path` of the file that causes it. */
export class ProjectEdit {
  readonly edits: Map<string, Edit>
  readonly #layout: Layout
  #before!: Version
  /** For a task that has moved: the edit of its new file, and the key under which that edit follows it. */
  readonly #moved = new Map<Task, {edit: Edit; key: Task}>()
  #dependents: Task[] = []

  constructor(documents: ReadonlyMap<string, Document>, layout = layoutOf([...documents.keys()])) {
    this.edits = new Map([...documents].map(([path, document]) => [path, new Edit(document)]))
    this.#layout = layout
    this.start()
  }

  /** Take the files as they are now for the original ones, whose dependencies must keep their meaning. */
  start(): void {
    const edits = [...this.edits.values()]
    for (const edit of edits) edit.follow = new Map(edit.document.items.map((item) => [item, item]))
    this.#dependents = edits.flatMap(({document}) => document.items.filter((item) => item.dependencies.length > 0))
    this.#before = this.#now()
  }

  #now(): Version {
    return new Version(this.edits, this.#layout)
  }

  /** Call `use` while the dependencies of all tasks lead to their targets in other files. */
  whileLinked<Result>(use: () => Result): Result {
    const undo = this.#now().link()
    try {
      return use()
    } finally {
      undo()
    }
  }

  /** Record that a task of the original files is now `task` of an edit. */
  setMoved(original: Task, edit: Edit, task: Task): void {
    edit.follow.set(task, task)
    this.#moved.set(original, {edit, key: task})
  }

  /** A task of the original files, as it is now. */
  follow(original: Task): Task | undefined {
    const moved = this.#moved.get(original)
    return moved
      ? moved.edit.follow.get(moved.key)
      : this.edits.get(this.#before.pathOf(original))?.follow.get(original)
  }

  /**
   * @param nameOf What messages call a file.
   * @throws If some tasks have got or lost an id, and a dependency would now be ambiguous or lead to another task.
   */
  expectNoCapture(tasks: readonly Task[], nameOf: (path: string) => string): void {
    const now = this.#now()
    const hasId = tasks.some(({values}) => values.id)
    const link = this.#findBrokenLinks(now).find(
      ({meant, found}) => !meant.some((target) => tasks.includes(target as Task)) || (!hasId && found.length > 0)
    )
    if (!link) return
    const [own, other] = [link.task, link.meant[0] ?? link.task].map((each) => nameOf(now.pathOf(each)))
    throw new Error(
      `Cannot ${hasId ? 'use' : 'remove'} the id ${quote(link.id)}: ${quote(link.task.text)} in ${own} comes after the task with that id in ${other}, and that would become ambiguous or mean another task`
    )
  }

  #findBrokenLinks(now: Version): BrokenLink[] {
    return this.#dependents.flatMap((original) => {
      const task = this.follow(original)
      const written = new Set(task?.dependencies.map(({id}) => id))
      return asWritten(original).flatMap(
        ({id}) => (task && written.has(id) && this.#check(original, task, id, now)) || []
      )
    })
  }

  #check(original: Task, task: Task, id: string, now: Version): BrokenLink | undefined {
    const [origin, path] = [this.#before.pathOf(original), now.pathOf(task)]
    const targets = this.#before.find(original, id)
    const meant = targets.map((target) => this.follow(target))
    const found = now.find(task, id)
    // An id with no path reaches another file only when both files are read. So one that did not need that gets a path.
    const wasLocal = targets.some((target) => this.#before.pathOf(target) === origin)
    const needsPath =
      splitPath(id) !== undefined || (wasLocal && !isForObsidian((this.edits.get(path) as Edit).document, task))
    const link = {task, id, meant, found, origin, needsPath}

    // Giving a task the id that a dependency is waiting for repairs that dependency, but a move must not do so by chance.
    if (meant.length === 0)
      return rebaseId(id, origin, path) !== id || (found.length > 0 && this.#moved.size > 0) ? link : undefined
    const lacksPath = needsPath && !splitPath(id) && found.some((target) => now.pathOf(target) !== path)
    return lacksPath || !meant.every((target) => leadsTo(found, target, meant)) ? link : undefined
  }

  /**
   * Rewrite each dependency that no longer means what it did. A target that can no longer be named by its position gets an id.
   *
   * @throws If a dependency cannot be written so that it keeps its meaning.
   */
  repairLinks(): void {
    const nameless = new Set(
      this.#findBrokenLinks(this.#now()).flatMap(({task, meant}) =>
        meant.filter((target) => target && !target.values.id && target.section !== task.section)
      )
    )
    for (const [path, edit] of nameless.size > 0 ? this.edits : []) {
      const makeId = createIdMaker(edit.document, path)
      const ids = new Map(edit.document.items.filter((task) => nameless.has(task)).map((task) => [task, makeId(task)]))
      for (const [task, id] of ids) edit.notes.push(`Gave ${quote(task.text)} the id ${quote(id)}`)
      inFile(path, () => writeLinks(edit, ids, new Map()))
    }

    const now = this.#now()
    const renamed = new Map<Task, Map<string, string[]>>()
    for (const link of this.#findBrokenLinks(now))
      renamed.set(
        link.task,
        (renamed.get(link.task) ?? new Map()).set(
          link.id,
          inFile(link.origin, () => respell(link, now))
        )
      )
    for (const [path, edit] of this.edits) {
      const after = edit.document.items
        .filter((item) => renamed.has(item))
        .map((task) => [task, asWritten(task).flatMap(({id}) => renamed.get(task)?.get(id) ?? id)] as const)
      inFile(path, () => writeLinks(edit, new Map(), new Map(after)))
    }
    if (renamed.size > 0) this.#expectSameTargets(this.#now())
  }

  #expectSameTargets(now: Version): void {
    for (const original of this.#dependents) {
      const task = this.follow(original) as Task
      const targets = new Set<Task | undefined>(task.dependencies.flatMap(({id}) => now.find(task, id)))
      for (const {id} of original.dependencies) {
        const lost = this.#before.find(original, id).find((meant) => !targets.has(this.follow(meant)))
        if (lost) throw Object.assign(new Error(describeBroken(task, id, lost)), {path: this.#before.pathOf(original)})
      }
    }
  }
}

/** A number may also name tasks that were not meant, as long as those are done and so block nothing. */
function leadsTo(found: readonly Task[], target: Task | undefined, meant: BrokenLink['meant']): boolean {
  return found.includes(target as Task) && found.every((each) => meant.includes(each) || !isOpen(each))
}

/** The shortest way to write a dependency that is close to how it was written. */
function respell({task, id, meant, origin, needsPath}: BrokenLink, now: Version): string[] {
  const parts = splitPath(id)
  const path = now.pathOf(task)
  if (meant.length === 0 && parts) return [rebaseId(id, origin, path)]

  return (meant.length > 0 ? meant : [undefined]).map((target) => {
    if (!target) throw new Error(describeBroken(task, id, target))
    const targetPath = now.pathOf(target)
    const paths = [...(parts ? [parts.path] : []), relativePath(path, targetPath).replace(/[%#,]/g, encodeURIComponent)]
    const bare = targetPath === path || !(needsPath || target.id.includes(',')) ? [target.id] : []
    const found = [...bare, ...paths.map((each) => `${each}#${target.id}`)].find((candidate) =>
      leadsTo(now.find(task, candidate), target, meant)
    )
    if (!found) throw new Error(describeBroken(task, id, target))
    return found
  })
}

/** Obsidian Tasks finds an id anywhere in the vault, and cannot read a path. */
function isForObsidian(document: Document, task: Task): boolean {
  return slotsOf(document, task).some(({key, form}) => key === 'after' && form?.trailing)
}

function rebaseId(id: string, from: string, to: string): string {
  const parts = splitPath(id)
  return parts ? `${rebaseUrl(parts.path, from, to)}#${parts.id}` : id
}

function describeBroken(task: Task, id: string, target: Task | undefined): string {
  const cause = target
    ? `no id would lead to ${quote(target.text)} from there, as that id is used twice or the file is outside the project`
    : 'it names no task now, and would then name one'
  return `Cannot keep the dependency ${quote(id)} of ${quote(task.text)}: ${cause}`
}
