import {ancestorsOf, isOpen, isRequired, subtreeOf} from 'checklist-format/internal/model'
import type {Document, Task} from '../source/document.js'

type Test = (task: Task) => boolean

/**
 * The tasks to tick with `cascade`: the given ones, their required subtasks, and each parent that has no required
 * subtask left to do.
 *
 * @param repeats Whether ticking a task adds an open copy of it, which its parent then still waits for.
 */
export function cascadeDone(document: Document, tasks: readonly Task[], mayChange: Test, repeats: Test): Set<Task> {
  const ticked = withSubtasks(tasks, (task) => isRequired(task) && !task.done && mayChange(task))
  const parents = new Set(tasks.flatMap((task) => ancestorsOf(task)))
  /** For an item with required tasks below it: whether one of them is left to do. */
  const waits = new Map<Task, boolean>()

  // Subtasks come after their parent, so this order settles them first.
  for (const item of document.items.toReversed()) {
    if (parents.has(item) && !item.group && isOpen(item) && waits.get(item) === false) ticked.add(item)
    const {parent} = item
    if (!parent || !(isRequired(item) || waits.has(item))) continue
    const left = isRequired(item) && !item.done && (!ticked.has(item) || repeats(item))
    waits.set(parent, left || waits.get(item) === true || waits.get(parent) === true)
  }
  return ticked
}

/** The tasks to reopen with `cascade`: the given ones, their required subtasks, and the parents that wait for them. */
export function cascadeOpen(tasks: readonly Task[], mayChange: Test): Set<Task> {
  const reopened = withSubtasks(tasks, (task) => isRequired(task) && task.done && mayChange(task))
  const parents = [...reopened].flatMap((task) => (task.optional ? [] : ancestorsOf(task)))
  return new Set([...reopened, ...parents.filter((parent) => parent.done && !parent.group)])
}

/** A group has no box, so it stands only for its subtasks. */
function withSubtasks(tasks: readonly Task[], wanted: Test): Set<Task> {
  return new Set(
    tasks.flatMap((task) => subtreeOf(task).filter((item) => (item === task ? !item.group : wanted(item))))
  )
}
