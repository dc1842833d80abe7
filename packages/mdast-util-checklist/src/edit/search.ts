import {createReferenceFinder, referenceSuffix} from 'checklist-format/internal/model'
import {isUnder, matchesText} from 'checklist-format/internal/rows'
import {addRowDetails} from '../read/row-details.js'
import {type Document, referencesOf, type Task} from './document.js'
import {Family} from './family.js'
import {findReferenced, isNumbered, tasksOnLine} from './find-task.js'
import {findHeadings} from './headings.js'

interface Match {
  task: Task
  /** Of several matches, also in different files, the one with the least doubt is meant. */
  doubt: number
}

/** Finds tasks in one document, for a caller that searches many files and then chooses among the matches. */
export class TaskSearch {
  readonly #document: Document
  #finder: ReturnType<typeof createReferenceFinder<Task>> | undefined

  constructor(document: Document) {
    // Texts and headings are compared as the filters of `list` compare them.
    addRowDetails(document.model, document.text)
    this.#document = document
  }

  /**
   * The column tells the boxes of a table row apart.
   *
   * @throws If there is no task on the line.
   */
  at(line: number, column: number): Task[] {
    const found = tasksOnLine(this.#document, line)
    const pointed = found.filter(
      ({position}) => Number(position?.start.column) <= column && column < Number(position?.end.column)
    )
    return found.length > 1 && pointed.length > 0 ? pointed : found
  }

  /** An `[id:]` outranks a position. A task whose text starts with that number is a reason for doubt. */
  withId(id: string, under: string | undefined): Match[] {
    const items = this.#itemsUnder(under)
    const tasks = [
      ...items.filter((item) => item.values.id === id || item.id === id),
      items.find((item) => isNumbered(item, id)) ?? []
    ]
    return tasks.flat().map((task) => ({task, doubt: Number(task.values.id !== id)}))
  }

  /** The whole text outranks a part. */
  withText(text: string, under: string | undefined): Match[] {
    return this.#itemsUnder(under)
      .filter((task) => !task.group && matchesText(task, text))
      .map((task) => ({task, doubt: Number(!matchesText(task, text, 'whole'))}))
  }

  /** A reference from a project fits only the file that it was made for. `realPath` is that of this document. */
  withReference(reference: string, realPath: string | undefined): Match[] {
    if (reference.includes('.@') && realPath && !reference.endsWith(referenceSuffix(realPath))) return []
    this.#finder ??= createReferenceFinder(referencesOf(this.#document))
    const task = this.#finder(reference)?.item
    return task ? [{task, doubt: 0}] : []
  }

  /**
   * Find some tasks of this document in a later version of it.
   *
   * @throws If one has been changed or removed.
   */
  again(tasks: readonly Task[], later: Document): Task[] {
    const references = referencesOf(this.#document)
    return findReferenced(
      later,
      tasks.map((task) => references.get(task) ?? (task.values.id ? {id: task.values.id} : ''))
    )
  }

  /** Some tasks with all that can move with them: their subtasks, and the groups that they are in. */
  withFamily(tasks: readonly Task[]): Task[] {
    const family = new Family(this.#document)
    return tasks.flatMap((task) => [...family.ancestorsOf(task).filter(({group}) => group), ...family.subtreeOf(task)])
  }

  /** The anchors of the headings with this text or anchor, with or without tasks. */
  anchorsOf(name: string): string[] {
    return findHeadings(this.#document.model, name).map(({anchor}) => anchor)
  }

  #itemsUnder(heading: string | undefined): Task[] {
    const {items} = this.#document
    return heading === undefined ? items : items.filter(({section}) => isUnder(section, heading))
  }
}
