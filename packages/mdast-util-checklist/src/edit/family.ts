import {findParents} from '../read/parents.js'
import type {Document, Task} from './document.js'

/** The parents and subtasks in a file, as its author sees them. */
export class Family {
  readonly #parents: Map<Task, Task>
  readonly #children = new Map<Task, Task[]>()

  constructor({items}: Document) {
    this.#parents = findParents(items)
    for (const [item, parent] of this.#parents) {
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
