import {createNamer} from 'checklist-format/internal/base'
import {isOpen} from 'checklist-format/internal/model'
import {asWritten, pointAt, type Targets} from '../links/dependencies.js'
import type {Task} from '../source/document.js'
import type {Edit, Revision} from '../source/revise.js'
import {itemsInBlock} from '../source/table.js'
import type {Series} from './series.js'

/**
 * As `keepTargets`, after recurring tasks were ticked and copied. A subtask of a copy waits for the copy of its target.
 * The next occurrence of a task waits for the next occurrence of its target, whichever of the two is ticked first.
 *
 * @param copied The tasks that got a copy, as they were before the revision. `series` is of that source too.
 */
export function linkCopies(edit: Edit, copied: readonly Task[], {follow, added}: Revision, series: Series): void {
  const originals = copied.flatMap((root) => itemsInBlock(root).map((item) => ({item, root})))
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
