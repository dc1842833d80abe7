import {isRecord, quote} from 'checklist-format/internal/base'
import {createReferenceFinder, type Item} from 'checklist-format/internal/model'
import {findSuspects} from '../suspects/find.js'
import {textNodeOf} from '../tree/blocks.js'
import {type Document, referencesOf, type Task} from './document.js'

/** A string from `findTasks` or `rehype-checklist`; or the task that is now on a line, or now has an id. */
export type TaskReference = string | {readonly line: number} | {readonly id: string}

/** @throws If a reference fits no task, or more than one. */
export function findReferenced(document: Document, references: readonly TaskReference[]): Task[] {
  let finder: ReturnType<typeof createReferenceFinder<Task>> | undefined
  // Indexes, so that thousands of references are found in linear time.
  const byLine = groupBy(document.items, (item) => (item.group ? undefined : item.position?.start.line))
  const byId = groupBy(document.items, (item) => item.values.id)

  return references.map((reference) => {
    if (typeof reference === 'string') {
      finder ??= createReferenceFinder(referencesOf(document))
      const task = finder(reference)?.item
      if (task) return task
      throw new Error('Cannot find the task: it has been changed or removed, or can no longer be told from another')
    }

    const {line, id}: {line?: unknown; id?: unknown} = isRecord(reference) ? reference : {}
    if (typeof line === 'number')
      return expectOne(
        byLine.get(line)?.length === 1 ? (byLine.get(line) as Task[]) : tasksOnLine(document, line),
        `is meant on line ${line}`
      )
    if (typeof id !== 'string') throw new TypeError('Unexpected task reference, expected a string, `{line}` or `{id}`')
    return expectOneWithId(byId.get(id) ?? document.items, id)
  })
}

function groupBy<Key>(items: readonly Task[], keyOf: (item: Task) => Key): Map<Key, Task[]> {
  const groups = new Map<Key, Task[]>()
  for (const item of items) groups.get(keyOf(item))?.push(item) ?? groups.set(keyOf(item), [item])
  return groups
}

export function expectOneWithId(items: readonly Task[], id: string): Task {
  const candidates = tasksWithId(items, id)
  if (candidates.length === 0) throw new Error(`Cannot find a task with the id ${quote(id)}`)
  return expectOne(candidates, `has the id ${quote(id)}`)
}

/**
 * The task on a line, or all those of a row of a table.
 *
 * @throws If there is none.
 */
export function tasksOnLine(document: Document, line: number): Task[] {
  const {items} = document
  const starting = items.filter((item) => !item.group && item.position?.start.line === line)
  if (starting.some((item) => item.inTable)) return starting
  const {unread = []} = starting.length > 0 ? {} : findSuspects(document.model, document.text, document.settings.syntax)
  const cause = unread.find(({place}) => place?.start.line === line)?.reason

  // In `- - [ ] a`, and on the lines of a wrapped text, the innermost item is meant.
  const item = items.findLast(({node, position}) => {
    const end = textNodeOf(node)?.position?.end.line
    return position !== undefined && position.start.line <= line && line <= (end ?? position.start.line)
  })
  if (item && !cause) return [item]
  throw new Error(`Cannot find a task on line ${line}${cause ? `: ${cause}` : ''}`)
}

/**
 * The items with this `[id:]`, or else at this position.
 *
 * @throws If the text of another task starts with that number, because people who number their tasks mean that one.
 */
export function tasksWithId<Each extends Item>(items: readonly Each[], id: string): Each[] {
  const written = items.filter((item) => item.values.id === id)
  if (written.length > 0) return written
  const placed = items.filter((item) => item.id === id)
  const other = items.find((item) => isNumbered(item, id))
  if (!other) return placed
  throw new Error(
    `Cannot take ${quote(id)} for a position, as it starts the text of the task on line ${other.position?.start.line}, ${quote(other.text)}: name the line, or use the dialect \`numbered\``
  )
}

/** Whether the text of an item starts with a number that is not its id. */
export function isNumbered(item: Item, number: string): boolean {
  return item.id !== number && /^#?(\d+(?:\.\d+)*)[.):]?(?:\s|$)/.exec(item.text)?.[1] === number
}

function expectOne(candidates: readonly Task[], what: string): Task {
  if (candidates.length === 1) return candidates[0] as Task
  const names = candidates.map((item) => `line ${item.position?.start.line} ${quote(item.text)}`)
  throw new Error(`Cannot tell which task ${what}: ${names.join(', ')}`)
}
