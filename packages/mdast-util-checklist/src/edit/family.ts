import type {Document, Task} from './document.js'

/**
 * The parents and subtasks in a file as its author sees them. Kiro does not indent `2.1` under `2.`, so there the numbers
 * say what belongs to a task. Everywhere else this is the nesting of the lists.
 */
export class Family {
  readonly #parents = new Map<Task, Task>()
  readonly #children = new Map<Task, Task[]>()

  constructor({items}: Document) {
    const byNumber = new Map<string, Task>()
    for (const item of items) {
      const id = item.numbered ? String(item.values.id) : ''
      const above = byNumber.get(id.slice(0, Math.max(id.lastIndexOf('.'), 0)))
      const parent = above?.section === item.section && above.parent === item.parent ? above : item.parent
      if (id) byNumber.set(id, item)
      if (!parent) continue
      this.#parents.set(item, parent)
      this.#children.get(parent)?.push(item) ?? this.#children.set(parent, [item])
    }
  }

  /** From the parent outwards. */
  ancestorsOf(task: Task): Task[] {
    const parent = this.#parents.get(task)
    return parent ? [parent, ...this.ancestorsOf(parent)] : []
  }

  /** A task and all that is below it. */
  subtreeOf(task: Task): Task[] {
    return [task, ...(this.#children.get(task) ?? []).flatMap((child) => this.subtreeOf(child))]
  }
}
