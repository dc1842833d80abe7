import {createNamer} from 'checklist-format/internal/base'
import {hash, isOpen, spell} from 'checklist-format/internal/model'
import type {Change, Document, Task} from './document.js'
import {setField} from './fields.js'
import {copiedWith} from './next-copy.js'
import type {Edit, Revision} from './revise.js'
import type {Series} from './series.js'
import {inPlace} from './table.js'

/** For each dependency of a task, the task that it should lead to. One with no target stays as it is written. */
type Targets = Map<Task, ReadonlyArray<Task | undefined>>

/** Make each dependency lead to the same task as before a revision, in which ids or positions may have changed. */
export function keepTargets(edit: Edit, follow: Revision['follow']): void {
  const targets: Targets = new Map()
  for (const [before, task] of follow)
    if (before.dependencies.length > 0)
      targets.set(
        task,
        asWritten(before).map(({target}) => target && follow.get(target))
      )
  pointAt(edit, targets, new Map())
}

/**
 * As `keepTargets`, after recurring tasks were ticked and copied. A subtask of a copy waits for the copy of its target.
 * The next occurrence of a task waits for the next occurrence of its target, whichever of the two is ticked first.
 *
 * @param copied The tasks that got a copy, as they were before the revision. `series` is of that source too.
 */
export function linkCopies(edit: Edit, copied: readonly Task[], {follow, added}: Revision, series: Series): void {
  const originals = copied.flatMap((root) => copiedWith(root).map((item) => ({item, root})))
  const copies = new Map(originals.map(({item, root}, index) => [item, {root, copy: added[index] as Task}]))
  const name = createNamer(edit.document.items.flatMap((item) => item.values.id ?? []))
  const newIds = new Map<Task, string>()
  const targets: Targets = new Map()

  /** A position would be wrong as soon as someone deletes the done occurrences, so the next occurrence gets an id. */
  function nextOf(target: Task): Task | undefined {
    const own = copies.get(target)
    const next = own?.root === target ? own.copy : follow.get(series.openCopyOf(target) as Task)
    if (next && !next.values.id && !newIds.has(next)) {
      const stem = target.values.id?.replace(/-(?:\d{4}-\d\d-\d\d|next)(?:-\d+)?$/, '') ?? 'task'
      newIds.set(next, name(`${stem}-${next.values.due?.slice(0, 10) ?? 'next'}`))
    }
    return next
  }

  function ofTask(item: Task, target: Task): Task | undefined {
    const movesOn =
      copies.get(target)?.root === target && isOpen(follow.get(item) as Task) && hasWaited(item, target, series)
    return movesOn ? nextOf(target) : follow.get(target)
  }

  function ofCopy(item: Task, target: Task): Task | undefined {
    const root = copies.get(item)?.root
    if (copies.get(target)?.root === root) return copies.get(target)?.copy
    return (item === root && nextOf(target)) || follow.get(target)
  }

  for (const [item, task] of follow) {
    if (item.dependencies.length === 0) continue
    targets.set(
      task,
      asWritten(item).map(({target}) => target && ofTask(item, target))
    )
    const copy = copies.get(item)?.copy
    if (copy?.dependencies.length)
      targets.set(
        copy,
        asWritten(item).map(({target}) => target && ofCopy(item, target))
      )
  }
  pointAt(edit, targets, newIds)
}

/** Whether an earlier occurrence of a task is done, and came after `target` too. */
function hasWaited(task: Task, target: Task, series: Series): boolean {
  return series.of(task).some((other) => other.done && other.dependencies.some((each) => each.target === target))
}

/** One dependency for each id that is written, though a number may mean several tasks. */
function asWritten({dependencies}: Task): Task['dependencies'] {
  return dependencies.filter(({id}, index) => dependencies[index - 1]?.id !== id)
}

function pointAt(edit: Edit, targets: Targets, newIds: ReadonlyMap<Task, string>): void {
  const ids = new Map<Task, string[]>()
  for (const [task, wanted] of targets) {
    const written = asWritten(task).map(({id, target: now}, index) => {
      const target = wanted[index]
      return !target || target === now || (id === target.values.id && target.numbered)
        ? id
        : (newIds.get(target) ?? target.id)
    })
    if (written.some((id, index) => id !== asWritten(task)[index]?.id)) ids.set(task, written)
  }
  writeLinks(edit, newIds, ids)
}

/** Give some tasks an id, and some other ids to wait for, in one step. */
export function writeLinks(
  edit: Edit,
  ids: ReadonlyMap<Task, string>,
  after: ReadonlyMap<Task, readonly string[]>
): void {
  const {document} = edit
  const change = (task: Task): Change[] => {
    const [id, entries] = [ids.get(task), after.get(task)]
    return inPlace(document, task, [
      ...(id ? setField(document, task, 'id', [id]) : []),
      ...(entries ? setField(document, task, 'after', entries) : [])
    ])
  }
  edit.changeEach([...ids.keys(), ...after.keys()], change, {action: 'update the dependencies'})
}

/** Returns a function that makes up an id for a task, of six letters and digits like those of Obsidian Tasks. */
export function createIdMaker(document: Document, path = ''): (task: Task) => string {
  const name = createNamer(document.items.map((item) => item.id))
  // Not random, so that a dry run shows what the edit will write. The path tells copies of one template apart.
  const seed = `${path}${hash(document.text)}`
  return (task) =>
    name(
      spell(hash(`${seed}/${task.position?.start.offset}`))
        .slice(-6)
        .replace(/^\d/, 't')
    )
}
