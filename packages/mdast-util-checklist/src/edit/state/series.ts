import {personKey} from 'checklist-format/internal/base'
import {isOpen} from 'checklist-format/internal/model'
import {slotsOf, textEnd, textStart} from '../fields/slots.js'
import {applyChanges, type Document, endsWithItsLine, type Task} from '../source/document.js'

/** The dates that move with a recurring task. The rule applies to the first one that the task has. */
export const movingDates = ['due', 'scheduled', 'start'] as const

/** Finds the occurrences of a recurring task: the recurring tasks with the same parent, words and assignees. */
export class Series {
  readonly #document: Document
  readonly #byParent = new Map<unknown, Map<string, Task[]>>()

  constructor(document: Document) {
    this.#document = document
  }

  /** All occurrences of a task in the order of the file, the task itself among them. */
  of(task: Task): readonly Task[] {
    return this.#find(task, '')
  }

  /** The occurrences with this rule, and if one is given, with a date such as `due 2027-03-01`. */
  withRule(task: Task, recur: string, date: string | undefined): readonly Task[] {
    return this.#find(task, date ? `${recur}\n${date}` : recur)
  }

  /** The open occurrence that took over from a task that is done. */
  openCopyOf(task: Task): Task | undefined {
    return isOpen(task) ? undefined : this.openOf(task)[0]
  }

  /** The occurrences of a task that are open. */
  openOf(task: Task): readonly Task[] {
    return this.#find(task, 'open')
  }

  #find(task: Task, detail: string): readonly Task[] {
    if (!task.values.recur) return []
    const parent = task.outer ?? task.section
    const index = this.#byParent.get(parent) ?? this.#index(parent.inner)
    this.#byParent.set(parent, index)
    return index.get(`${this.#nameOf(task)}\n${detail}`) ?? []
  }

  // With an index, ticking all tasks of a file takes linear time.
  #index(siblings: readonly Task[]): Map<string, Task[]> {
    const index = new Map<string, Task[]>()
    for (const task of siblings) {
      const {recur} = task.values
      if (!recur) continue
      const name = this.#nameOf(task)
      const dates = movingDates.filter((key) => task.values[key]).map((key) => `${recur}\n${key} ${task.values[key]}`)
      for (const detail of ['', recur, ...dates, ...(isOpen(task) ? ['open'] : [])]) {
        const key = `${name}\n${detail}`
        index.get(key)?.push(task) ?? index.set(key, [task])
      }
    }
    return index
  }

  /** What a copy has in common with its task. It lacks the task's number, and in a vault may lack later lines. */
  #nameOf(task: Task): string {
    const people = String(task.values.assignee?.map(personKey))
    if (task.inTable || !endsWithItsLine(this.#document, task))
      return `${task.numbered ? task.text.replace(/^\S+ /, '') : task.text}\n${people}`

    const {text} = this.#document
    const [start, end] = [textStart(this.#document, task), textEnd(text, task, true)]
    const fields = slotsOf(this.#document, task)
      .filter(({form, outer}) => (!form?.shown || form.leading) && outer.start >= start)
      .map(({outer}) => ({...outer, value: ''}))
    return `${applyChanges(text.slice(start, end), fields, start).replace(/\s+/g, '')}\n${people}`
  }
}
