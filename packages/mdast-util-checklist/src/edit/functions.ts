import {checkOptions, isRecord, type OptionCheck, quote} from 'checklist-format/internal/base'
import {calendarDate} from 'checklist-format/internal/dates'
import {settleSyntax, syntaxChecks} from 'checklist-format/internal/dialects'
import {type Row, toRows} from 'checklist-format/internal/rows'
import {addRowDetails} from '../read/row-details.js'
import {checkSummaryOptions, type SummaryOptions} from '../summary/options.js'
import {insertTask} from './add/add.js'
import type {Placement} from './add/place.js'
import {
  applyTaskChanges,
  type ItemFieldKey,
  states,
  type TaskChanges,
  type TaskFields,
  type UpdateOptions
} from './change/update.js'
import {type FieldInput, toFieldKey} from './fields/field-input.js'
import {ProjectEdit} from './links/project.js'
import {moveInProject} from './move/move.js'
import type {Conditions, Purpose} from './select/all.js'
import type {TaskReference} from './select/find.js'
import {findTask, selectTasks} from './select/select.js'
import {type Document, openDocument, referencesOf, type SourceOptions, type Task} from './source/document.js'
import {Edit} from './source/revise.js'
import {editSummary} from './summary/summary.js'

/** One task, several, or all that pass some conditions. */
export type TaskSelection = TaskReference | readonly TaskReference[] | (Conditions & {readonly all: true})

export interface FindOptions extends SourceOptions {
  /** The date, such as `'2027-03-01'`. Default: none, and then nothing is overdue. */
  readonly today?: string | null | undefined
}

export interface AddOptions extends SourceOptions, Placement {}

export interface DoneOptions extends SourceOptions {
  /** The date from which a recurring task with no due date repeats. Default: none; its copy then has no date either. */
  readonly today?: string | null | undefined
  /**
   * Also tick the required subtasks, and a parent once all of its required subtasks are done. When a task is made open,
   * both are reopened. Default: `false`.
   */
  readonly cascade?: boolean | null | undefined
}

export interface MoveOptions extends SourceOptions, Omit<Placement, 'parent'> {
  /** Make the file and the heading if they are missing. Default: `false`. */
  readonly create?: boolean | null | undefined
}

/** A task as `findTasks`, `file.data.checklistTasks` and `checklist list --json` give it. */
export type FoundTask = Row

const sourceChecks = {...syntaxChecks, format: ['markdown', 'tick'], parse: 'function'} as const
const doneChecks = {...sourceChecks, today: calendarDate, cascade: 'boolean'} as const

/** List the tasks of a source, each with a reference for the edit functions. */
export function findTasks(source: string, options?: FindOptions | null | undefined): FoundTask[] {
  checkOptions('findTasks', options, {...sourceChecks, today: calendarDate})
  const document = openSource(source, options)
  addRowDetails(document.model, document.text)
  return toRows(document.model.sections, {...options, references: referencesOf(document)})
}

/**
 * Tick tasks or make them open, and return the new source. Ticking a recurring task adds an open copy with the next due date.
 *
 * @throws If a reference does not fit exactly one task.
 */
export function setTaskDone(
  source: string,
  task: TaskSelection,
  done: boolean,
  options?: DoneOptions | null | undefined
): string {
  checkOptions('setTaskDone', options, doneChecks)
  if (typeof done !== 'boolean')
    throw new TypeError(`Unexpected ${typeof done} for \`done\`, expected \`true\` or \`false\``)
  return change(source, task, {state: done ? 'done' : 'open'}, options)
}

/**
 * Set a field of some tasks, or with `null` remove it, and return the new source.
 *
 * @throws If a reference does not fit exactly one task, or the value is malformed.
 */
export function setTaskField(
  source: string,
  task: TaskSelection,
  key: ItemFieldKey,
  value: FieldInput,
  options?: SourceOptions | null | undefined
): string {
  checkOptions('setTaskField', options, sourceChecks)
  return change(source, task, {[toFieldKey(key)]: value ?? null}, options)
}

/**
 * Change the text, fields and state of some tasks, and return the new source. What is not named stays.
 *
 * @throws If a reference does not fit exactly one task, or a value is malformed.
 */
export function updateTask(
  source: string,
  task: TaskSelection,
  changes: TaskChanges,
  options?: DoneOptions | null | undefined
): string {
  checkOptions('updateTask', options, doneChecks)
  return change(source, task, changes, options)
}

function change(
  source: string,
  selection: TaskSelection,
  changes: TaskChanges,
  options: DoneOptions | null | undefined
): string {
  const document = openSource(source, options)
  const edit = new Edit(document, select(document, selection, changes.state ?? 'change'))
  applyTaskChanges(edit, changes, {...options, ifState: (selection as Pick<UpdateOptions, 'ifState'>).ifState})
  return edit.document.source
}

function select(document: Document, selection: TaskSelection, purpose: Purpose): Task[] {
  const isAll = isRecord(selection) && 'all' in selection
  const all = {test: (value: unknown) => value === true, expected: '`true`'}
  if (isAll)
    checkOptions(
      'the selection',
      {...selection, all: selection.all ?? false},
      {all, match: 'string', under: 'string', ifState: {arrayOf: states}}
    )
  const query = isAll
    ? (selection as Conditions)
    : {references: [selection as TaskReference].flat().map((each) => each ?? {})}
  return [...selectTasks([{document}], {...query, purpose}).values()].flat()
}

/**
 * Add an open task with the bullet, numbering and spacing of its neighbours, and return the new source.
 *
 * @param task Its `text` is one line of Markdown; the rest are fields.
 * @throws If its place is missing, or a value is malformed.
 */
export function addTask(
  source: string,
  task: TaskFields & {readonly text: string},
  options?: AddOptions | null | undefined
): string {
  checkOptions('addTask', options, {...sourceChecks, under: 'string', parent: 'string', create: 'boolean'})
  const edit = new Edit(openSource(source, options))
  insertTask(edit, task, options ?? {})
  return edit.document.source
}

/**
 * Give a task a new id, and change each `after` that names it, in all files. Returns the sources that have changed.
 *
 * @param sources By their paths from the root of the project, with `/`.
 * @throws If the reference does not fit exactly one task of the file at `path`, or another task there has the id.
 */
export function renameTask(
  sources: Readonly<Record<string, string>>,
  path: string,
  task: TaskReference,
  id: string,
  options?: SourceOptions | null | undefined
): Record<string, string> {
  checkOptions('renameTask', options, sourceChecks)
  const project = openProject(sources, options)
  const edit = editOf(project, path)
  edit.tasks = [findTask(edit.document, task)]
  applyTaskChanges(edit, {id})
  project.repairLinks()
  return {[path]: edit.document.source, ...changedSources(project, sources)}
}

/**
 * Move tasks with their subtasks and notes from the file `from` to the file `to`. Dependencies in all files, and the
 * links and footnotes of the tasks, keep their meaning. Returns the sources that have changed, with the target first.
 *
 * @param sources By their paths from the root of the project, with `/`.
 * @throws If a reference does not fit exactly one task, the place is missing, or something would change its meaning.
 */
export function moveTasks(
  sources: Readonly<Record<string, string>>,
  from: string,
  tasks: TaskSelection,
  to: string,
  options?: MoveOptions | null | undefined
): Record<string, string> {
  checkOptions('moveTasks', options, {...sourceChecks, under: 'string', create: 'boolean'})
  const all = options?.create || Object.hasOwn(sources, to) ? {[to]: '', ...sources} : sources
  const project = openProject(all, options)
  editOf(project, to)
  moveInProject(project, new Map([[from, select(editOf(project, from).document, tasks, 'move')]]), to, {
    ...options,
    all: isRecord(tasks) && 'all' in tasks
  })
  return changedSources(project, all)
}

function openProject(
  sources: Readonly<Record<string, string>>,
  options: SourceOptions | null | undefined
): ProjectEdit {
  const open = (path: string, source: string): Document =>
    openSource(source, {...options, format: options?.format ?? (/\.tick$/i.test(path) ? 'tick' : undefined)})
  return new ProjectEdit(new Map(Object.entries(sources).map(([path, source]) => [path, open(path, source)])))
}

function editOf({edits}: ProjectEdit, path: string): Edit {
  const edit = edits.get(path)
  if (!edit) throw new Error(`Cannot find ${quote(String(path))} among the sources`)
  return edit
}

function changedSources({edits}: ProjectEdit, sources: Readonly<Record<string, string>>): Record<string, string> {
  const results = [...edits].map(([path, {document}]) => [path, document.source] as const)
  return Object.fromEntries(results.filter(([path, source]) => source !== sources[path]))
}

/** Return the source with a fresh summary under its summary heading; with no such heading, as it is. */
export function updateSummary(source: string, options?: (SourceOptions & SummaryOptions) | null | undefined): string {
  checkSummaryOptions('updateSummary', options, sourceChecks)
  return editSummary(openSource(source, options), options ?? {}) ?? source
}

/** Check the options of a function of another package, which has `checks` for its own, and open its source. */
export function openChecked(
  owner: string,
  source: string,
  options: SourceOptions | null | undefined,
  checks: Record<string, OptionCheck>
): Document {
  checkOptions(owner, options, {...checks, ...sourceChecks})
  return openSource(source, options)
}

function openSource(source: string, options: SourceOptions | null | undefined): Document {
  return openDocument(source, {
    syntax: settleSyntax(options),
    tick: options?.format === 'tick',
    parse: options?.parse
  })
}
