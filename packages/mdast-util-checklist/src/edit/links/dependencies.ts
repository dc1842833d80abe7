import {createNamer} from 'checklist-format/internal/base'
import {hash, spell} from 'checklist-format/internal/model'
import {setField} from '../fields/fields.js'
import type {Change, Document, Task} from '../source/document.js'
import type {Edit, Revision} from '../source/revise.js'
import {inPlace} from '../source/table.js'

/** For each dependency of a task, the task that it should lead to. One with no target stays as it is written. */
export type Targets = Map<Task, ReadonlyArray<Task | undefined>>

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

/** One dependency for each id that is written, though a number may mean several tasks. */
export function asWritten({dependencies}: Task): Task['dependencies'] {
  return dependencies.filter(({id}, index) => dependencies[index - 1]?.id !== id)
}

export function pointAt(edit: Edit, targets: Targets, newIds: ReadonlyMap<Task, string>): void {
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
