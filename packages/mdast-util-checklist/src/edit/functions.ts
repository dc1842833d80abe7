import {callback, checkOptions, oneOf} from 'checklist-format/internal/base'
import {calendarDate} from 'checklist-format/internal/dates'
import {settleSyntax, syntaxChecks} from 'checklist-format/internal/dialects'
import type {ItemFieldKey} from 'checklist-format/internal/fields'
import type {Root} from 'mdast'
import {fromMarkdown} from 'mdast-util-from-markdown'
import {frontmatterFromMarkdown} from 'mdast-util-frontmatter'
import {gfmFromMarkdown} from 'mdast-util-gfm'
import {frontmatter} from 'micromark-extension-frontmatter'
import {gfm} from 'micromark-extension-gfm'
import {hasFrontMatter} from '../matter/front-matter.js'
import {checkSummaryOptions, type SummaryOptions} from '../summary/options.js'
import {type Document, openDocument, referencesOf, type SourceOptions} from './document.js'
import {editDone} from './done.js'
import {editField, type FieldInput} from './fields.js'
import {findTask, type TaskReference} from './find-task.js'
import {editSummary} from './summary.js'

export interface DoneOptions extends SourceOptions {
  /** The date from which a recurring task with no due date repeats. Default: none; its copy then has no date either. */
  readonly today?: string | null | undefined
}

/** A task as `findTasks` found it. */
export interface FoundTask {
  /** Finds this task again, also after the source has changed. */
  reference: string
  /** Its id, and that of its checklist, as in JSON. */
  id: string
  checklist: string
  text: string
  done: boolean
  line: number
}

const sourceChecks = {...syntaxChecks, format: oneOf(['markdown', 'tick']), parse: callback}

/** List the tasks of a source, each with a reference for the edit functions. */
export function findTasks(source: string, options?: SourceOptions | null | undefined): FoundTask[] {
  checkOptions('findTasks', options, sourceChecks)
  return [...referencesOf(open(source, options))].map(([{id, section, text, done, position}, reference]) => ({
    reference,
    id,
    checklist: section.id,
    text,
    done,
    line: position?.start.line ?? 0
  }))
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
  const document = open(source, options)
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
  const document = open(source, options)
  return editField(document, findTask(document, task), key, value)
}

/** Return the source with a fresh summary under its summary heading; with no such heading, as it is. */
export function updateSummary(source: string, options?: (SourceOptions & SummaryOptions) | null | undefined): string {
  checkSummaryOptions('updateSummary', options, sourceChecks)
  return editSummary(open(source, options), options ?? {}) ?? source
}

function open(source: string, options: SourceOptions | null | undefined): Document {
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
