import {quote} from 'checklist-format/internal/base'
import {isOpen} from 'checklist-format/internal/model'
import {isUnder, matchesText} from 'checklist-format/internal/rows'
import type {State} from 'checklist-format/internal/syntax'
import {mayHoldTask, type Source} from 'checklist-project/internal'
import {type Purpose, stateOf, type Task, tasksWithId} from 'mdast-util-checklist/internal/edit'
import type {Run} from '../output/run.js'
import {findInputs, forEachInput} from '../read/inputs.js'
import {type OpenFile, openInput} from './open.js'
import {expectState, type Selection, selectExactly} from './selection.js'

/** The flags that select tasks. */
export interface TaskOptions {
  id?: string[] | undefined
  ref?: string[] | undefined
  match?: string | undefined
  under?: string | undefined
  all?: boolean | undefined
  ifState?: State[] | undefined
}

interface Candidate {
  file: OpenFile
  task: Task
  /** The candidate with the least doubt is meant. */
  doubt: number
}

/** One `--id`, one `--ref`, or `--match` alone. */
interface Query {
  find(file: OpenFile): Array<Omit<Candidate, 'file'>>
  /** The tasks that are meant, from the candidates in all files. `named` is whether the files were named one by one. */
  decide(candidates: Candidate[], named: boolean): Candidate[]
}

/** Find tasks by `--id`, `--ref` or `--match` in files and folders. */
export async function search(
  paths: string[],
  options: TaskOptions,
  purpose: Purpose,
  run: Run
): Promise<{selections: Selection[]; sources: Source[]}> {
  const exact = [...(options.id ?? []).map((id) => byId(id, options)), ...(options.ref ?? []).map(byReference)]
  const queries = exact.length > 0 ? exact : [byText(options, purpose)]
  const found = queries.map((): Candidate[] => [])
  const sources = await forEachOpenFile(paths, run, (file) => {
    for (const [index, {find}] of queries.entries())
      for (const match of find(file)) found[index]?.push({file, ...match})
  })

  const named = sources.every((source) => source.named)
  // A file that could not be read may have the task, or another that fits as well.
  if (process.exitCode && !named) throw new Error('No task was changed, as not all files could be read')
  if (process.exitCode && found.flat().length === 0) return {selections: [], sources}

  const byFile = new Map<OpenFile, Task[]>()
  for (const {file, task} of queries.flatMap(({decide}, index) => decide(found[index] as Candidate[], named))) {
    expectMatching([task], options)
    byFile.get(file)?.push(task) ?? byFile.set(file, [task])
  }
  return {selections: [...byFile].map(([file, tasks]) => selectExactly(file, tasks, options.ifState)), sources}
}

/** Parse each file that can hold tasks to edit. Returns all files that were looked at. */
export async function forEachOpenFile(
  paths: readonly string[],
  run: Run,
  use: (file: OpenFile) => void
): Promise<Source[]> {
  const sources = findInputs(paths, run)
  await forEachInput(sources, run, (input) => {
    if (input.named || (input.format !== 'json' && mayHoldTask(input, run.settings))) use(openInput(input, run))
  })
  return sources
}

function byId(id: string, {under}: TaskOptions): Query {
  return {
    find: ({search}) => search.withId(id, under),
    decide(candidates, named) {
      // Files that are named one by one each have their own task with that id.
      const files = named ? [...new Set(candidates.map(({file}) => file))] : []
      const groups =
        files.length > 0 ? files.map((file) => candidates.filter((each) => each.file === file)) : [candidates]
      return groups.map((group) => choose(group, `has the id ${quote(id)}`, id))
    }
  }
}

/** A reference from a page or a program names no file, so only one file may fit it. */
function byReference(reference: string): Query {
  return {
    find: ({search, input}) => search.withReference(reference, input.realPath),
    decide(candidates) {
      if (candidates.length > 0) return [choose(candidates, 'has that reference')]
      throw new Error(
        'Cannot find a task that has that reference: the task has changed, or its file is not among the given ones'
      )
    }
  }
}

/** `done` looks among open tasks and `undo` among the others, unless `--if-state` says otherwise. */
function byText({match = '', under, ifState}: TaskOptions, purpose: Purpose): Query {
  const isWanted = (task: Task): boolean =>
    purpose === 'done' ? isOpen(task) : purpose !== 'open' || !isOpen(task) || task.status !== undefined

  return {
    find: ({search}) => search.withText(match, under).filter(({task}) => ifState || isWanted(task)),
    decide(candidates) {
      // If the task with exactly this text is taken, one that only contains the text is not meant in its place.
      const best = leastDoubtful(candidates)
      const fitting = best.filter(({task}) => !ifState || ifState.includes(stateOf(task)))
      if (fitting.length === 0 && best[0]) expectState(best[0].file, best[0].task, ifState)
      return [choose(fitting, `matches ${quote(match)}${under === undefined ? '' : ` under ${quote(under)}`}`)]
    }
  }
}

/** The tasks that fit `--match` and `--under`, where those only confirm a task that is named in another way. */
export function expectMatching(tasks: readonly Task[], {match, under}: TaskOptions): Task[] {
  const matching = tasks.filter((task) => match === undefined || matchesText(task, match))
  const fitting = matching.filter(({section}) => under === undefined || isUnder(section, under))
  if (fitting.length > 0) return fitting
  const expected = matching.length > 0 ? `is under ${quote(String(under))}` : `matches ${quote(String(match))}`
  throw new Error(
    `Unexpected task ${tasks.map((task) => quote(task.text)).join(', ')} on line ${tasks[0]?.position?.start.line}, expected one that ${expected}`
  )
}

function leastDoubtful(candidates: readonly Candidate[]): Candidate[] {
  const least = candidates.reduce((lowest, {doubt}) => Math.min(lowest, doubt), Infinity)
  return candidates.filter(({doubt}) => doubt === least)
}

/** @throws If there is no candidate, or there are several that fit equally well. */
export function choose(candidates: readonly Candidate[], what: string, id?: string): Candidate {
  const best = leastDoubtful(candidates)
  const [first] = best
  if (!first) throw new Error(`Cannot find a task that ${what}`)
  const oneFile = best.every(({file}) => file === first.file)
  // This throws where the id is a position, and also the number of another task.
  if (id !== undefined && oneFile)
    tasksWithId(
      best.map(({task}) => task),
      id
    )
  if (best.length === 1) return first

  const names = best
    .slice(0, 20)
    .map(
      ({file, task}) => `${oneFile ? 'line ' : `${file.input.name}:`}${task.position?.start.line} ${quote(task.text)}`
    )
  throw new Error(
    `${oneFile && !what.startsWith('is ') ? `${first.file.input.name}: ` : ''}Cannot tell which task ${what}: ${names.join(', ')}${best.length > 20 ? `, and ${best.length - 20} more` : ''}`
  )
}
