import {isOpen, isRequired} from 'checklist-format/internal/model'
import {type Document, subtree, type Task} from './document.js'

/**
 * The tasks to tick with `cascade`: the given ones, their required subtasks, and each parent that has no required
 * subtask left to do.
 *
 * @param repeats Whether ticking a task adds an open copy of it, which its parent then still waits for.
 */
export function cascadeDone({items}: Document, tasks: readonly Task[], repeats: (task: Task) => boolean): Set<Task> {
  const ticked = withSubtasks(tasks, (task) => isRequired(task) && !task.done)
  const parents = new Set(tasks.flatMap(ancestorsOf))
  /** For an item with required tasks below it: whether one of them is left to do. */
  const waits = new Map<Task, boolean>()

  // Subtasks come after their parent, so this order settles them first.
  for (const item of items.toReversed()) {
    if (parents.has(item) && !item.group && isOpen(item) && waits.get(item) === false) ticked.add(item)
    if (!item.parent || !(isRequired(item) || waits.has(item))) continue
    const left = isRequired(item) && !item.done && (!ticked.has(item) || repeats(item))
    waits.set(item.parent, left || waits.get(item) === true || waits.get(item.parent) === true)
  }
  return ticked
}

/** The tasks to reopen with `cascade`: the given ones, their required subtasks, and the parents that wait for them. */
export function cascadeOpen(tasks: readonly Task[]): Set<Task> {
  const reopened = withSubtasks(tasks, (task) => isRequired(task) && task.done)
  for (const task of [...reopened]) {
    if (task.optional) continue
    for (const parent of ancestorsOf(task)) if (parent.done && !parent.group) reopened.add(parent)
  }
  return reopened
}

/** A group has no box, so it stands only for its subtasks. */
function withSubtasks(tasks: readonly Task[], wanted: (task: Task) => boolean): Set<Task> {
  return new Set(tasks.flatMap((task) => subtree(task).filter((item) => (item === task ? !item.group : wanted(item)))))
}

export function ancestorsOf({parent}: Task): Task[] {
  return parent ? [parent, ...ancestorsOf(parent)] : []
}
