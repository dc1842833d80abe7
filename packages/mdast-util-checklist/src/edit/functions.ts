import {boolean, callback, checkOptions, oneOf, quote, string} from 'checklist-format/internal/base'
import {calendarDate} from 'checklist-format/internal/dates'
import {settleSyntax, syntaxChecks} from 'checklist-format/internal/dialects'
import type {ItemFieldKey} from 'checklist-format/internal/fields'
import {type Row, toRows} from 'checklist-format/internal/rows'
import type {Root} from 'mdast'
import {fromMarkdown} from 'mdast-util-from-markdown'
import {frontmatterFromMarkdown} from 'mdast-util-frontmatter'
import {gfmFromMarkdown} from 'mdast-util-gfm'
import {frontmatter} from 'micromark-extension-frontmatter'
import {gfm} from 'micromark-extension-gfm'
import {hasFrontMatter} from '../matter/source.js'
import {addRowDetails} from '../read/row-details.js'
import {checkSummaryOptions, type SummaryOptions} from '../summary/options.js'
import {editAdd, type Placement} from './add.js'
import {type Document, openDocument, referencesOf, type SourceOptions} from './document.js'
import {editDone} from './done.js'
import {editField, type FieldInput} from './fields.js'
import {findTask, type TaskReference} from './find-task.js'
import {editId} from './rename.js'
import {editSummary} from './summary.js'
import {editTask, type TaskChanges, type TaskFields} from './update.js'

export interface FindOptions extends SourceOptions {
  /** The date, such as `'2027-03-01'`. Default: none, and then nothing is overdue. */
  readonly today?: string | null | undefined
}

export interface AddOptions extends SourceOptions, Placement {}

export interface DoneOptions extends SourceOptions {
  /** The date from which a recurring task with no due date repeats. Default: none; its copy then has no date either. */
  readonly today?: string | null | undefined
}

/** A task as `findTasks`, `file.data.checklistTasks` and `checklist list --json` give it. */
export type FoundTask = Row

export const sourceChecks = {...syntaxChecks, format: oneOf(['markdown', 'tick']), parse: callback}

/** List the tasks of a source, each with a reference for the edit functions. */
export function findTasks(source: string, options?: FindOptions | null | undefined): FoundTask[] {
  checkOptions('findTasks', options, {...sourceChecks, today: calendarDate})
  const document = openSource(source, options)
  addRowDetails(document.model, document.text)
  return toRows(document.model.sections, {...options, references: referencesOf(document)})
}

/**
 * Tick or untick a task, and return the new source. Ticking a recurring task adds an open copy with the next due date.
 *
 * @throws If the reference does not fit exactly one task.
 */
export function setTaskDone(
  source: string,
  task: TaskReference,
  done: boolean,
  options?: DoneOptions | null | undefined
): string {
  checkOptions('setTaskDone', options, {...sourceChecks, today: calendarDate})
  if (typeof done !== 'boolean')
    throw new TypeError(`Unexpected ${typeof done} for \`done\`, expected \`true\` or \`false\``)
  const document = openSource(source, options)
  return editDone(document, findTask(document, task), done, options?.today ?? undefined).source
}

/**
 * Set a field of a task, or with `null` remove it, and return the new source.
 *
 * @throws If the reference does not fit exactly one task, or the value is malformed.
 */
export function setTaskField(
  source: string,
  task: TaskReference,
  key: ItemFieldKey,
  value: FieldInput,
  options?: SourceOptions | null | undefined
): string {
  checkOptions('setTaskField', options, sourceChecks)
  const document = openSource(source, options)
  return editField(document, findTask(document, task), key, value)
}

/**
 * Change the text, fields and state of a task, and return the new source. What is not named stays.
 *
 * @throws If the reference does not fit exactly one task, or a value is malformed.
 */
export function updateTask(
  source: string,
  task: TaskReference,
  changes: TaskChanges,
  options?: DoneOptions | null | undefined
): string {
  checkOptions('updateTask', options, {...sourceChecks, today: calendarDate})
  const document = openSource(source, options)
  return editTask({document, task: findTask(document, task)}, changes, options?.today ?? undefined).source
}

/**
 * Add an open task, in the manner of its neighbours, and return the new source.
 *
 * @param task Its `text` is one line of Markdown; the rest are fields.
 * @throws If its place is missing, or a value is malformed.
 */
export function addTask(
  source: string,
  {text, ...values}: TaskFields & {readonly text: string},
  options?: AddOptions | null | undefined
): string {
  checkOptions('addTask', options, {...sourceChecks, under: string, parent: string, create: boolean})
  return editTask(editAdd(openSource(source, options), text, options ?? {}), values, undefined).source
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
  const documents = new Map(Object.entries(sources).map(([name, source]) => [name, openSource(source, options)]))
  const document = documents.get(path)
  if (!document) throw new Error(`Cannot find ${quote(String(path))} among the sources`)
  return Object.fromEntries(editId(documents, path, findTask(document, task), id))
}

/** Return the source with a fresh summary under its summary heading; with no such heading, as it is. */
export function updateSummary(source: string, options?: (SourceOptions & SummaryOptions) | null | undefined): string {
  checkSummaryOptions('updateSummary', options, sourceChecks)
  return editSummary(openSource(source, options), options ?? {}) ?? source
}

export function openSource(source: string, options: SourceOptions | null | undefined): Document {
  return openDocument(source, {
    syntax: settleSyntax(options),
    tick: options?.format === 'tick',
    parse: options?.parse ?? parse
  })
}

function parse(source: string): Root {
  const matters = hasFrontMatter(source) ? ['yaml' as const, 'toml' as const] : []
  return fromMarkdown(source, {
    extensions: [gfm(), frontmatter(matters)],
    mdastExtensions: [gfmFromMarkdown(), frontmatterFromMarkdown(matters)]
  })
}
