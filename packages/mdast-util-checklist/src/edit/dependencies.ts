import {createNamer} from 'checklist-format/internal/base'
import {encodeValue, formatField} from 'checklist-format/internal/fields'
import {isOpen} from 'checklist-format/internal/model'
import {applyChanges, type Change, type Document, itemsOf, openDocument, subtree, type Task} from './document.js'
import {replaceFields} from './fields.js'
import {isOccurrenceOf} from './next-copy.js'

/**
 * Point each `after` at the task that it should mean, now that `result` has a copy of `task`. An `[after:3]` goes on
 * meaning a task that has moved down, a subtask of the copy waits for the copy of its target, and the next occurrence
 * of a task waits for the next occurrence of its target, whichever of the two is ticked first.
 */
export function keepDependencies(before: Document, task: Task, result: string): string {
  const old = itemsOf(before)
  if (!old.some((item) => item.after)) return result

  const document = openDocument(result, before.settings)
  const items = itemsOf(document)
  const size = subtree(task).length
  const from = old.indexOf(task)
  const moved = new Map(old.map((item, index) => [item, items[index < from + size ? index : index + size]]))
  const copies = new Map(subtree(task).map((item, index) => [item, items[from + size + index]]))
  const changes: Change[] = []
  const name = createNamer(items.flatMap((item) => item.values.id ?? []))
  const given = new Map<Task, string>()

  function point(item: Task | undefined, target: Task | undefined, series?: Task): void {
    if (!item || !target || item.after === target) return
    // A position would be wrong as soon as someone clears the done occurrences away.
    if (series && !target.values.id && !given.has(target)) {
      given.set(
        target,
        name(
          `${series.values.id?.replace(/-(?:\d{4}-\d\d-\d\d|next)(?:-\d+)?$/, '') ?? 'task'}-${target.values.due?.slice(0, 10) ?? 'next'}`
        )
      )
      changes.push(
        ...replaceFields(
          document,
          target,
          'id',
          formatField('id', encodeValue(given.get(target) as string, 'markdown'))
        )
      )
    }
    changes.push(
      ...replaceFields(
        document,
        item,
        'after',
        formatField('after', encodeValue(given.get(target) ?? target.id, 'markdown'))
      )
    )
  }

  for (const item of old) {
    const target = item.after
    if (!target) continue
    if (target === task && isOpen(item) && isNextOfDone(item)) point(moved.get(item), copies.get(task), task)
    else point(moved.get(item), moved.get(target))
    const next = item === task ? findOpenCopy(target) : undefined
    point(copies.get(item), copies.get(target) ?? moved.get(next ?? target), next && target)
  }
  return applyChanges(result, changes)
}

/** Whether an earlier occurrence of a task is done, and came after the same task. */
function isNextOfDone(task: Task): boolean {
  return (task.parent ?? task.section).children.some(
    (other) => other.done && other.after === task.after && isOccurrenceOf(other, task)
  )
}

function findOpenCopy(task: Task): Task | undefined {
  if (isOpen(task)) return
  return (task.parent ?? task.section).children.find((other) => isOpen(other) && isOccurrenceOf(other, task))
}
