import {quote} from 'checklist-format/internal/base'
import {explicitIds, sharedIds, splitPath} from 'checklist-format/internal/model'
import {createIdMaker, writeLinks} from './dependencies.js'
import type {Document, Task} from './document.js'
import {rebaseUrl, relativePath, resolvePath} from './paths.js'
import {Edit} from './revise.js'
import {slotsOf} from './slots.js'

/** Finds the task that an id in `after` means, as a project does when it links its files. */
class Resolver {
  readonly #root: string
  readonly #paths = new Map<Task['section'], string>()
  readonly #inSection = new Map<Task['section'], Map<string, Task>>()
  readonly #inFile = new Map<string, Map<string, Task>>()
  readonly #shared = new Map<string, Task[]>()

  constructor(edits: ReadonlyMap<string, Edit>, root: string) {
    this.#root = root
    for (const [path, {document}] of edits) {
      const {sections} = document.model
      this.#inFile.set(resolvePath('', path), explicitIds(sections))
      for (const section of sections) this.#paths.set(section, path)
      for (const [id, task] of sharedIds(sections)) this.#shared.get(id)?.push(task) ?? this.#shared.set(id, [task])
    }
  }

  pathOf(task: Task): string {
    return this.#paths.get(task.section) as string
  }

  find(from: Task, id: string): Task | undefined {
    const path = this.pathOf(from)
    const {section} = from
    const near = this.#inSection.get(section) ?? new Map(section.items.map((item) => [item.id, item]))
    this.#inSection.set(section, near)
    const local = near.get(id) ?? this.#inFile.get(resolvePath('', path))?.get(id)
    if (local) return local

    const parts = splitPath(id)
    if (!parts) return this.#shared.get(id)?.length === 1 ? this.#shared.get(id)?.[0] : undefined
    const file = resolvePath(path, parts.path, this.#root)
    // A dependency cannot leave the project.
    const root = resolvePath('', this.#root)
    return !root || file.startsWith(`${root}/`) ? this.#inFile.get(file)?.get(parts.id) : undefined
  }
}

/** A dependency that no longer means what it did. */
interface BrokenLink {
  path: string
  task: Task
  /** As written. */
  id: string
  /** The task that it meant, if it meant one, and the file of that task. */
  target: Task | undefined
  targetPath: string | undefined
  /** The file that the task was in before. */
  origin: string
  /** Whether it must have a path to lead to another file. */
  needsPath: boolean
}

/** An edit of several files that keeps the dependencies between them. */
export class ProjectEdit {
  /** By the paths of the files, which have `/` between their parts. */
  readonly edits: Map<string, Edit>
  readonly #root: string
  readonly #before: Resolver
  readonly #dependents: Task[]
  /** For a task that has moved: the edit of its new file, and the key under which that edit follows it. */
  readonly #moved = new Map<Task, {edit: Edit; key: Task}>()

  /** @param root Where a path that starts with `/` starts. */
  constructor(documents: ReadonlyMap<string, Document>, root = '') {
    this.edits = new Map([...documents].map(([path, document]) => [path, new Edit(document)]))
    this.#root = root
    this.#before = new Resolver(this.edits, root)
    this.#dependents = [...documents.values()].flatMap(({items}) =>
      items.filter((item) => item.dependencies.length > 0)
    )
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

  findBrokenLinks(resolver = new Resolver(this.edits, this.#root)): BrokenLink[] {
    return this.#dependents.flatMap((original) => {
      const task = this.follow(original)
      const written = new Set(task?.dependencies.map(({id}) => id))
      return original.dependencies.flatMap(
        ({id}) => (task && written.has(id) && this.#check(original, task, id, resolver)) || []
      )
    })
  }

  #check(original: Task, task: Task, id: string, resolver: Resolver): BrokenLink | undefined {
    const [origin, path] = [this.#before.pathOf(original), resolver.pathOf(task)]
    const meant = this.#before.find(original, id)
    const target = meant && this.follow(meant)
    const found = resolver.find(task, id)
    // An id with no path reaches another file only when both files are read. So one that did not need that gets a path.
    const wasLocal = meant !== undefined && this.#before.pathOf(meant) === origin
    const needsPath =
      splitPath(id) !== undefined || (wasLocal && !isForObsidian((this.edits.get(path) as Edit).document, task))
    const link = {path, task, id, target, targetPath: target && resolver.pathOf(target), origin, needsPath}

    if (meant) return found !== target || (needsPath && link.targetPath !== path && !splitPath(id)) ? link : undefined
    // Giving a task the id that a dependency is waiting for repairs that dependency, but a move must not do so by chance.
    return rebaseId(id, origin, path) !== id || (found && this.#moved.size > 0) ? link : undefined
  }

  /**
   * Rewrite each dependency that no longer means what it did. A target that can no longer be named by its position gets an id.
   *
   * @throws If a dependency cannot be written so that it keeps its meaning.
   */
  repairLinks(): void {
    const nameless = this.findBrokenLinks().filter(
      ({task, target}) => target && !target.values.id && target.section !== task.section
    )
    for (const [path, edit] of nameless.length > 0 ? this.edits : []) {
      const makeId = createIdMaker(edit.document, path)
      const targets = new Set(nameless.flatMap(({target, targetPath}) => (targetPath === path ? (target as Task) : [])))
      const ids = new Map([...targets].map((task) => [task, makeId(task)]))
      for (const [task, id] of ids) edit.notes.push(`Gave ${quote(task.text)} the id ${quote(id)}`)
      writeLinks(edit, ids, new Map())
    }

    const resolver = new Resolver(this.edits, this.#root)
    const renamed = new Map<Task, Map<string, string>>()
    for (const link of this.findBrokenLinks(resolver))
      renamed.set(link.task, (renamed.get(link.task) ?? new Map()).set(link.id, this.#respell(link, resolver)))
    for (const edit of this.edits.values()) {
      const tasks = edit.document.items.filter((item) => renamed.has(item))
      const after = tasks.map(
        (task) => [task, task.dependencies.map(({id}) => renamed.get(task)?.get(id) ?? id)] as const
      )
      writeLinks(edit, new Map(), new Map(after))
    }
    if (renamed.size > 0) this.#expectSameTargets()
  }

  /** The shortest way to write a dependency that is close to how it was written. */
  #respell({path, task, id, target, targetPath = '', origin, needsPath}: BrokenLink, resolver: Resolver): string {
    const parts = splitPath(id)
    if (!target && parts) return rebaseId(id, origin, path)
    const paths = [...(parts ? [parts.path] : []), relativePath(path, targetPath).replace(/[%#,]/g, encodeURIComponent)]
    const isLocal = targetPath === path
    const bare = isLocal || !(needsPath || target?.id.includes(',')) ? [String(target?.id)] : []
    const found = [...bare, ...paths.map((each) => `${each}#${target?.id}`)].find(
      (candidate) => target && resolver.find(task, candidate) === target
    )
    if (found) return found
    throw new Error(describeBroken(task, id, target))
  }

  #expectSameTargets(): void {
    const resolver = new Resolver(this.edits, this.#root)
    for (const original of this.#dependents) {
      const task = this.follow(original) as Task
      const targets = new Set(task.dependencies.map(({id}) => resolver.find(task, id)))
      for (const {id} of original.dependencies) {
        const meant = this.#before.find(original, id)
        if (meant && !targets.has(this.follow(meant))) throw new Error(describeBroken(task, id, meant))
      }
    }
  }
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
