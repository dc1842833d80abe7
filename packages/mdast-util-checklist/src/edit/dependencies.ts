import {createNamer} from 'checklist-format/internal/base'
import {isOpen} from 'checklist-format/internal/model'
import {applyChanges, type Change, type Document, itemsOf, openDocument, type Task} from './document.js'
import {inPlace, setField} from './fields.js'
import {copiedWith, isOccurrenceOf} from './next-copy.js'
/**
 * Point each `after` at the task that it should mean, now that `result` has a copy of `task` as its item number `from`. An `[after:3]` goes on
 * meaning a task that has moved down, a subtask of the copy waits for the copy of its target, and the next occurrence
 * of a task waits for the next occurrence of its target, whichever of the two is ticked first.
 */
export function keepDependencies(before: Document, task: Task, result: string, from: number): string {
  const old = itemsOf(before)
  if (!old.some((item) => item.dependencies.length > 0)) return result

  const document = openDocument(result, before.settings)
  const items = itemsOf(document)
  const copied = copiedWith(task)
  const moved = new Map(old.map((item, index) => [item, items[index < from ? index : index + copied.length]]))
  const copies = new Map(copied.map((item, index) => [item, items[from + index]]))
  const changes: Change[] = []
  const name = createNamer(items.flatMap((item) => item.values.id ?? []))
  const given = new Map<Task | undefined, string>()

  /** A position would be wrong as soon as someone clears the done occurrences away, so the next one gets an id. */
  function withId(next: Task | undefined, series: Task): Task | undefined {
    if (!next || next.values.id || given.has(next)) return next
    const stem = series.values.id?.replace(/-(?:\d{4}-\d\d-\d\d|next)(?:-\d+)?$/, '') ?? 'task'
    const id = name(`${stem}-${next.values.due?.slice(0, 10) ?? 'next'}`)
    given.set(next, id)
    changes.push(...inPlace(document, next, setField(document, next, 'id', [id])))
    return next
  }

  function point(item: Task, now: Task | undefined, follow: (target: Task) => Task | undefined): void {
    if (!now || now.dependencies.length === 0) return
    const targets = item.dependencies.map(({target}) => target && follow(target))
    for (const change of pointAt(document, now, targets, given)) changes.push(change)
  }

  for (const item of old) {
    point(item, moved.get(item), (target) =>
      target === task && isNextOfDone(item, task) ? withId(copies.get(task), task) : moved.get(target)
    )
    point(item, copies.get(item), (target) => {
      const next = item === task ? findOpenCopy(target) : undefined
      return copies.get(target) ?? (next ? withId(moved.get(next), target) : moved.get(target))
    })
  }
  return applyChanges(result, changes)
}

/** Make each `after` of `document` mean the task that it meant in `before`. `moved` gives the new place of each old item. */
export function keepTargets(before: Document, document: Document, moved: (index: number) => number): string {
  const items = itemsOf(document)
  const now = new Map(itemsOf(before).map((item, index) => [item, items[moved(index)]]))
  const changes = [...now].flatMap(([item, task]) =>
    task && item.dependencies.length > 0
      ? pointAt(
          document,
          task,
          item.dependencies.map(({target}) => target && now.get(target))
        )
      : []
  )
  return document.mark + applyChanges(document.text, changes)
}

/** The changes that make the dependencies of a task lead to these targets. One with no target stays as it is written. */
function pointAt(
  document: Document,
  task: Task,
  targets: ReadonlyArray<Task | undefined>,
  newIds?: ReadonlyMap<Task | undefined, string>
): Change[] {
  const ids = task.dependencies.map(({id, target: now}, index) => {
    const target = targets[index]
    return !target || target === now ? id : (newIds?.get(target) ?? target.id)
  })
  return setDependencies(document, task, ids)
}

/** The changes that give a task these ids in place of those of its dependencies. */
export function setDependencies(document: Document, task: Task, ids: readonly string[]): Change[] {
  if (ids.every((id, index) => id === task.dependencies[index]?.id)) return []
  // The boxes of a row share its fields.
  return task.inTable && copiedWith(task)[0] !== task
    ? []
    : inPlace(document, task, setField(document, task, 'after', ids))
}

/** Whether a task is open, and an earlier occurrence of it is done that also came after `target`. */
function isNextOfDone(task: Task, target: Task): boolean {
  return (
    isOpen(task) &&
    task.values.recur !== undefined &&
    (task.parent ?? task.section).children.some(
      (other) => other.done && isOccurrenceOf(other, task) && other.dependencies.some((each) => each.target === target)
    )
  )
}

function findOpenCopy(task: Task): Task | undefined {
  if (isOpen(task)) return
  return (task.parent ?? task.section).children.find((other) => isOpen(other) && isOccurrenceOf(other, task))
}
