import {quote} from 'checklist-format/internal/base'
import {createReferenceFinder, referenceSuffix} from 'checklist-format/internal/model'
import {findSuspects} from '../../suspects/find.js'
import {textNodeOf} from '../../tree/blocks.js'
import {type Document, referencesOf, type Task} from '../source/document.js'

/** A string from `findTasks` or `rehype-checklist`; or the task that is now on a line, or now has an id. */
export type TaskReference =
  string | {readonly line: number; readonly column?: number | undefined} | {readonly id: string}

export interface Match {
  task: Task
  /** Of several matches, also in different files, the one with the least doubt is meant. */
  doubt: number
}

/**
 * Returns a function that finds the tasks of one document that a reference may mean. Its indexes are made when they are
 * needed, so that thousands of references are found in linear time.
 *
 * @param realPath A reference from a project fits only the file that it was made for.
 */
export function createFinder(document: Document, realPath: string | undefined): (reference: TaskReference) => Match[] {
  let byReference: ReturnType<typeof createReferenceFinder<Task>> | undefined
  let byLine: Map<unknown, Task[]> | undefined
  let byId: Map<unknown, Task[]> | undefined

  function find(reference: TaskReference): Task[] {
    if (typeof reference === 'string') {
      if (reference.includes('.@') && realPath && !reference.endsWith(referenceSuffix(realPath))) return []
      byReference ??= createReferenceFinder(referencesOf(document))
      return [byReference(reference)?.item ?? []].flat()
    }
    const {line, column, id} = (reference ?? {}) as {line?: number; column?: number; id?: unknown}
    if (typeof line === 'number') {
      byLine ??= groupBy(document.items, (item) => !item.group && item.position?.start.line)
      return onLine(document, line, column, byLine.get(line) ?? [])
    }
    if (typeof id !== 'string') throw new TypeError('Unexpected task reference, expected a string, `{line}` or `{id}`')
    byId ??= groupBy(document.items, (item) => item.values.id)
    return byId.get(id) ?? document.items.filter((item) => item.id === id || startsWithNumber(item, id))
  }

  // An `[id:]` outranks a position.
  return (reference) =>
    find(reference).map((task) => ({
      task,
      doubt: Number(idOf(reference) !== undefined && task.values.id !== idOf(reference))
    }))
}

export function idOf(reference: TaskReference | undefined): string | undefined {
  return typeof reference === 'object' && !('line' in reference) ? reference.id : undefined
}

function groupBy(items: readonly Task[], keyOf: (item: Task) => unknown): Map<unknown, Task[]> {
  const groups = new Map<unknown, Task[]>()
  for (const item of items) groups.get(keyOf(item))?.push(item) ?? groups.set(keyOf(item), [item])
  return groups
}

/**
 * The task on a line. The column tells the boxes of a table row apart.
 *
 * @throws If there is none.
 */
function onLine(document: Document, line: number, column: number | undefined, starting: Task[]): Task[] {
  const pointed = starting.filter(
    ({position}) => Number(position?.start.column) <= Number(column) && Number(column) < Number(position?.end.column)
  )
  if (starting.length === 1 || starting.some((item) => item.inTable)) return pointed.length > 0 ? pointed : starting
  const {unread = []} = starting.length > 0 ? {} : findSuspects(document.model, document.text, document.settings.syntax)
  const cause = unread.find(({place}) => place?.start.line === line)?.reason

  // In `- - [ ] a`, and on the lines of a wrapped text, the innermost item is meant.
  const item = document.items.findLast((task) => {
    const start = task.position?.start.line
    return start !== undefined && start <= line && line <= (textNodeOf(task)?.position?.end.line ?? start)
  })
  if (item && !cause) return [item]
  throw new Error(`Cannot find a task on line ${line}${cause ? `: ${cause}` : ''}`)
}

/** @throws If an id is taken for a position, though the text of another task starts with it. People who number their tasks mean that one. */
export function expectNoNumber(matches: readonly Match[], id: string): void {
  const other = matches.find(({task, doubt}) => doubt > 0 && startsWithNumber(task, id))?.task
  if (other)
    throw new Error(
      `Cannot take ${quote(id)} for a position, as it starts the text of the task on line ${other.position?.start.line}, ${quote(other.text)}: name the line, or use the dialect \`numbered\``
    )
}

function startsWithNumber(item: Task, number: string): boolean {
  return item.id !== number && /^#?(\d+(?:\.\d+)*)[.):]?(?:\s|$)/.exec(item.text)?.[1] === number
}
