import {listAlternatives, quote} from 'checklist-format/internal/base'
import {isOpen, stateOf} from 'checklist-format/internal/model'
import {matchesText} from 'checklist-format/internal/rows'
import {addRowDetails} from '../../read/row-details.js'
import {type Document, referencesOf, type Task} from '../source/document.js'
import {findHeadings} from '../source/headings.js'
import {type Conditions, fits, hasState, type Purpose, selectAll} from './all.js'
import {createFinder, expectNoNumber, idOf, type Match, type TaskReference} from './find.js'

/** Which tasks an edit means. With neither `all` nor `references`, it is the one task that has the text of `match`. */
export interface Query extends Conditions {
  readonly all?: boolean | null | undefined
  /** Each must fit exactly one task. `match` then only confirms that task. */
  readonly references?: readonly TaskReference[] | undefined
  readonly purpose: Purpose
}

interface File {
  document: Document
  name?: string
  realPath?: string | undefined
  /** Whether the user named this very file. Each such file has its own task with an id. */
  named?: boolean
}

type Candidate<Each> = Match & {file: Each}

/**
 * Find the tasks that an edit means, in one file or in many. Only the files that have a candidate are kept in memory.
 *
 * @throws If a reference fits no task or several. The error has the `file` and `line` where one file is the cause, and
 * the `code` `CHECKLIST_STATE` where a task is not in one of the states of `ifState`.
 */
export function selectTasks<Each extends File>(
  files: Iterable<Each>,
  query: Query,
  note: (file: Each, reason: string) => void = () => {}
): Map<Each, Task[]> {
  const {references = query.all ? [] : [undefined], match, under} = query
  const found = references.map((): Candidate<Each>[] => [])
  const selected = new Map<Each, Task[]>()
  let allNamed = true

  for (const file of files) {
    const {document, realPath, named} = file
    // Texts and headings are compared as the filters of `list` compare them.
    if (match || under) addRowDetails(document.model, document.text)
    allNamed &&= named === true
    const all = query.all ? selectAll(document, query, query.purpose, (reason) => note(file, reason)) : []
    if (all.length > 0) selected.set(file, all)
    const find = createFinder(document, realPath)
    const findUnder = under
      ? createFinder({...document, items: document.items.filter((task) => fits(task, {under}))}, realPath)
      : find
    for (const [index, reference] of references.entries()) {
      const matches =
        reference === undefined ? findByText(document, query) : (idOf(reference) ? findUnder : find)(reference)
      for (const each of matches) found[index]?.push({...each, file})
    }
  }

  for (const [index, reference] of references.entries()) {
    const candidates = found[index] as Candidate<Each>[]
    for (const group of allNamed && idOf(reference) ? splitByFile(candidates) : [candidates]) {
      const {file, task} = choose(group, reference, query)
      selected.get(file)?.push(task) ?? selected.set(file, [task])
    }
  }
  return selected
}

/** The one task of a document that a reference means. */
export function findTask(document: Document, reference: TaskReference): Task {
  return [...selectTasks([{document}], {references: [reference], purpose: 'change'}).values()].flat()[0] as Task
}

/** References that find some tasks again in a later version of their document. */
export function referencesFor(document: Document, tasks: readonly Task[]): TaskReference[] {
  const references = referencesOf(document)
  return tasks.map((task) => references.get(task) ?? (task.values.id ? {id: task.values.id} : ''))
}

export function hasHeading({model}: Document, name: string): boolean {
  return findHeadings(model, name).length > 0
}

/** `done` looks among open tasks and `undo` among the others, unless `ifState` says otherwise. The whole text outranks a part. */
function findByText({items}: Document, query: Query): Match[] {
  const {match, purpose, ifState} = query
  const isWanted = (task: Task): boolean =>
    purpose === 'done' ? isOpen(task) : purpose !== 'open' || !isOpen(task) || task.status !== undefined
  return items
    .filter((task) => !task.group && fits(task, query) && (ifState || isWanted(task)))
    .map((task) => ({task, doubt: Number(!matchesText(task, String(match), 'whole'))}))
}

function splitByFile<Each>(candidates: Candidate<Each>[]): Candidate<Each>[][] {
  const groups = new Map<Each, Candidate<Each>[]>()
  for (const each of candidates) groups.get(each.file)?.push(each) ?? groups.set(each.file, [each])
  return groups.size > 0 ? [...groups.values()] : [[]]
}

function choose<Each extends File>(
  candidates: Candidate<Each>[],
  reference: TaskReference | undefined,
  query: Query
): Candidate<Each> {
  const least = candidates.reduce((lowest, {doubt}) => Math.min(lowest, doubt), Infinity)
  const best = candidates.filter(({doubt}) => doubt === least)
  const [first] = best
  if (!first) throw new Error(describeMissing(reference, query))
  const file = best.every((each) => each.file === first.file) ? first.file.name : undefined
  const id = idOf(reference)
  if (id !== undefined && best.every((each) => each.file === first.file)) expectNoNumber(best, id)

  // If the task with exactly this text is taken, one that only contains the text is not meant in its place.
  const fitting = best.filter(({task}) =>
    reference === undefined ? hasState(task, query) : id !== undefined || fits(task, query)
  )
  const [chosen = first, other] = fitting
  if (other) {
    const names = fitting
      .slice(0, 20)
      .map(
        (each) =>
          `${file || !each.file.name ? 'line ' : `${each.file.name}:`}${each.task.position?.start.line} ${quote(each.task.text)}`
      )
    const more = fitting.length > 20 ? `, and ${fitting.length - 20} more` : ''
    throw Object.assign(new Error(`Cannot tell which task ${describe(reference, query)}: ${names.join(', ')}${more}`), {
      file
    })
  }
  expectAsAsked(chosen, query)
  return chosen
}

function expectAsAsked({task, file}: Candidate<File>, query: Query): void {
  const {match, under, ifState} = query
  const line = task.position?.start.line
  if (!fits(task, query)) {
    const expected = fits(task, {match}) ? `is under ${quote(String(under))}` : `matches ${quote(String(match))}`
    throw Object.assign(
      new Error(`Unexpected task ${quote(task.text)} on line ${line}, expected one that ${expected}`),
      {file: file.name}
    )
  }
  if (hasState(task, query)) return
  const reason = `Nothing was changed, as ${quote(task.text)} is \`${stateOf(task)}\`, not ${listAlternatives(ifState ?? [])}`
  throw Object.assign(new Error(reason), {file: file.name, line, code: 'CHECKLIST_STATE'})
}

function describe(reference: TaskReference | undefined, {match, under}: Query): string {
  if (reference === undefined) return `matches ${quote(String(match))}${under ? ` under ${quote(under)}` : ''}`
  if (typeof reference === 'string') return 'has that reference'
  return 'line' in reference ? `is meant on line ${reference.line}` : `has the id ${quote(reference.id)}`
}

function describeMissing(reference: TaskReference | undefined, query: Query): string {
  return typeof reference === 'string'
    ? 'Cannot find the task that has that reference: it has been changed or removed, can no longer be told from another, or is in another file'
    : `Cannot find a task that ${describe(reference, query)}`
}
