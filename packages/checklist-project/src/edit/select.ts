import {existsSync} from 'node:fs'
import {resolve} from 'node:path'
import {checkOptions, isRecord, quote} from 'checklist-format/internal/base'
import {
  type Document,
  hasHeading,
  type Query,
  referencesFor,
  selectTasks,
  states,
  type Task
} from 'mdast-util-checklist/internal/edit'
import {FileError} from '../base/errors.js'
import type {Source} from '../base/model.js'
import {findSources, isOneFile, namedSource} from '../input/find.js'
import {readOwnInput} from '../input/read.js'
import {mayHoldTask} from '../parse/load.js'
import {noFilesReason} from '../project/messages.js'
import type {OpenFile, Session} from './session.js'

/** A row of `project.tasks` or of `checklist list --json`. */
interface Row {
  readonly file: string
  readonly reference: string
}

/** Selects tasks as the operands and flags of the command do. */
interface Search {
  /** Files, folders and globs, or else lines such as `'plan.md:12'`. Default: the files of the project. */
  readonly paths?: readonly string[] | null | undefined
  /** The task with this id, or one task for each of several. */
  readonly id?: string | readonly string[] | null | undefined
  /** The task with this `reference`, or one task for each of several. */
  readonly ref?: string | readonly string[] | null | undefined
  /** The task that contains this text. With lines, `id` or `ref`, the edit fails unless the task contains it. */
  readonly match?: string | null | undefined
  /** Only tasks under this heading, by its text or as `#anchor`. */
  readonly under?: string | null | undefined
  /** Every task that fits `match`, `under` and the option `ifState`. */
  readonly all?: boolean | null | undefined
}

export type Selection = Row | readonly Row[] | Search

/** The selected tasks of one file. */
export interface Chosen {
  file: OpenFile
  /** As the file was first read. */
  tasks: Task[]
  /** The tasks in a version of the file, which may have changed while this edit waited for the lock. */
  tasksIn(document: Document): Task[]
}

export interface Selected {
  chosen: Chosen[]
  /** The files that were searched. */
  sources: Source[]
  all: boolean
  /** Whether the user named one file and nothing else. */
  isOneFile: boolean
}

type Places = Array<[path: string, reference: NonNullable<Query['references']>[number]]>

const strings = {
  test: (value: unknown) => [value].flat().every((each) => typeof each === 'string'),
  expected: 'a string or an array of strings'
}
const searchChecks = {
  paths: {arrayOf: 'string'},
  id: strings,
  ref: strings,
  match: 'string',
  under: 'string',
  all: 'boolean'
} as const

/** Find the files of a selection, and its tasks in them. */
export function select(
  selection: Selection,
  given: Pick<Query, 'purpose' | 'ifState' | 'under'>,
  session: Session
): Selected {
  if (Array.isArray(selection) || (isRecord(selection) && 'reference' in selection))
    return selectInFiles([selection as unknown as Row].flat().map(toPlace), given, session)

  checkOptions('the selection', selection, searchChecks)
  const {paths, id, ref, match, under, all} = (selection ?? {}) as Search
  const references = [...[id ?? []].flat().map((each) => ({id: each})), ...[ref ?? []].flat()]
  const query = {...given, match, under: given.under ?? under, all}
  // Editors and `check` give a column too.
  const lines = (paths ?? []).map(
    (path) => !existsSync(resolve(session.settings.cwd, path)) && /^(.+?):(\d+)(?::(\d+))?$/.exec(path)
  )
  checkUsage(paths, lines, query, references.length > 0)
  const places = lines.flatMap(
    (line): Places => (line ? [[String(line[1]), {line: Number(line[2]), column: Number(line[3])}]] : [])
  )
  if (places.length > 0) return selectInFiles(places, query, session)
  return search(paths, references.length > 0 ? {...query, references} : query, session)
}

function toPlace(row: Row): Places[number] {
  if (typeof row?.file === 'string' && typeof row.reference === 'string') return [row.file, row.reference]
  throw new TypeError('Unexpected task in the selection, expected a row with a `file` and a `reference`')
}

function checkUsage(
  paths: Search['paths'],
  lines: readonly unknown[],
  {match, under, all}: Query,
  hasReferences: boolean
): void {
  if (match?.trim() === '') throw new Error('Unexpected empty --match, expected a part of the text of a task')
  if (under?.trim() === '') throw new Error('Unexpected empty --under or --within, expected a heading')
  if (all && (hasReferences || lines.some(Boolean)))
    throw new Error('Unexpected --all with FILE:LINE, --id or --ref, expected files or folders')
  if (all && paths?.length === 0) throw new Error('Missing files for --all, expected files or folders such as `.`')

  const searches = all || hasReferences || (match && !lines.some(Boolean))
  const wrong = paths?.[lines.findIndex((line) => (searches ? line : !line))]
  if (wrong || (!searches && lines.length === 0))
    throw new Error(
      `${wrong ? `Unexpected ${quote(wrong)}` : 'Missing task'}, expected either FILE:LINE or FILE with --id, --ref, --match or --all`
    )
}

/** Each task is named together with its file. */
function selectInFiles(places: Places, query: Query, session: Session): Selected {
  const byFile = new Map<string | undefined, {source: Source; references: Array<Places[number][1]>}>()
  for (const [path, reference] of places) {
    const source = namedSource(path, session.settings.cwd)
    const key = source.realPath ?? source.path
    byFile.get(key)?.references.push(reference) ?? byFile.set(key, {source, references: [reference]})
  }

  const chosen = [...byFile.values()].flatMap(({source, references}) => {
    try {
      return toChosen(selectTasks([session.openNamed(source)], {...query, references}), query)
    } catch (error) {
      // One task in another state must leave the other files unchanged too.
      if ((error as FileError).code === 'CHECKLIST_STATE') throw new FileError(source.name, error)
      session.fail(source.name, error)
      return []
    }
  })
  return {chosen, sources: chosen.map(({file}) => file), all: false, isOneFile: byFile.size === 1}
}

function search(given: Search['paths'], query: Query, session: Session): Selected {
  const {settings} = session
  if (given?.length === 0 && !settings.files)
    throw new Error(
      'Missing input: expected files, folders such as `.`, globs, `-` for standard input, or `files` in the config'
    )
  const paths = given?.length === 0 ? undefined : (given ?? session.paths)
  const sources = findSources(paths, settings, session.notify)
  const {under, all} = query
  let lacksHeading = Boolean(all && under)
  let input: OpenFile | undefined

  function* openAll(): Generator<OpenFile> {
    for (const source of sources) {
      const file = openIfUseful(source, session)
      if (!file) continue
      lacksHeading &&= !hasHeading(file.document, String(under))
      if (!file.path) input = file
      yield file
    }
    // A file that could not be read may have the task, or another that fits as well.
    if (session.failure && !all && sources.some(({named}) => !named))
      throw new Error(
        `No task was changed, as not all files could be read. ${(session.failure.cause as Error).message}`
      )
  }

  const result = {chosen: [], sources, all: all === true, isOneFile: isOneFile(paths, sources)}
  try {
    const selected = selectTasks(openAll(), query, ({name}, reason) => session.note(name, reason))
    if (lacksHeading && !session.failure)
      throw new Error(`Cannot find the heading ${quote(String(under))} in a file with tasks`)
    if (sources.length === 0 && !session.failure) session.note(undefined, noFilesReason)
    // Standard input is passed on even if nothing in it changes.
    if (input && all && !selected.has(input)) selected.set(input, [])
    return {...result, chosen: toChosen(selected, query)}
  } catch (error) {
    const {file, message} = error as FileError
    if (session.failure && message.startsWith('Cannot find')) return result
    throw file ? new FileError(file, error) : error
  }
}

function openIfUseful(source: Source, session: Session): OpenFile | undefined {
  try {
    const input = readOwnInput(source, session.settings, session.notify)
    if (input && (input.named || (input.format !== 'json' && mayHoldTask(input, session.settings))))
      return session.open(input)
  } catch (error) {
    session.fail(source.name, error)
  }
}

function toChosen(selected: ReadonlyMap<OpenFile, Task[]>, query: Query): Chosen[] {
  return [...selected].map(([file, tasks]) => ({
    file,
    tasks,
    tasksIn: (document) => (document === file.document ? tasks : findAgain(file, tasks, document, query))
  }))
}

function findAgain(file: OpenFile, tasks: Task[], document: Document, query: Query): Task[] {
  const {all, purpose, ifState} = query
  try {
    const again = all ? query : {references: referencesFor(file.document, tasks), purpose, ifState}
    return [...selectTasks([{document, name: file.name}], again).values()].flat()
  } catch (error) {
    if (!ifState || states.every((state) => ifState.includes(state)) || (error as FileError).code)
      throw new FileError(file.name, error)
    const changed = new Error('Nothing was changed, as another program has just changed the task')
    throw new FileError(file.name, Object.assign(changed, {code: 'CHECKLIST_STATE'}))
  }
}
