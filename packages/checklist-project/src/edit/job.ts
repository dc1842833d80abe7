import {relative} from 'node:path'
import type {TextProblem} from 'checklist-format'
import type {Item} from 'checklist-format/internal/model'
import {type Document, type Edit, editSummary, ProjectEdit} from 'mdast-util-checklist/internal/edit'
import {FileError} from '../base/errors.js'
import {isOutside, withSlashes} from '../base/paths.js'
import {toSummaryOptions} from '../config/summary.js'
import {locatePath} from '../project/targets.js'
import type {Related} from './related.js'
import type {OpenFile, Session} from './session.js'

/** One edit of one or more files, which is written as a whole or not at all. */
export interface Job extends Related {
  /** The files that it is about, in the order in which they are written. */
  files: OpenFile[]
  /** Runs on the files as they were first read, and again if they have changed by the time they are locked. */
  edit(project: ProjectEdit, editOf: (file: OpenFile) => Edit): void
  /** Gets each edited task, with its dependencies followed into other files. It may return a note, or throw to refuse the edit. */
  review?: ((task: Item, problems: readonly TextProblem[]) => string | undefined) | undefined
  /** Whether to refuse a character that the encoding of a file lacks. Default: it is written as a character reference. */
  exact?: boolean
}

/** What a job makes of one file. */
export interface Draft {
  job: Job
  file: OpenFile
  edit: Edit
  /** The document to write: that of the edit, with an updated summary if the settings ask for that. */
  document: Document
  /** The lines of the summary that could not be updated. */
  stale: TextProblem[]
}

/** The path of a file in a `ProjectEdit`. */
export function keyOf({realPath, name}: OpenFile): string {
  return withSlashes(realPath ?? name)
}

/** Returns a function that gives the name of a file for its path in a `ProjectEdit`. */
export function nameIn(files: readonly OpenFile[]): (key: string) => string {
  return (key) => files.find((file) => keyOf(file) === key)?.name ?? key
}

/**
 * Make the edits of a job in memory. Returns its files, and then the related ones that change.
 *
 * @param newer The files that have changed since they were first read.
 */
export function draftJob(job: Job, newer: ReadonlyMap<OpenFile, Document>, {settings}: Session): Draft[] {
  const files = new Map([...job.files, ...job.related].map((file) => [keyOf(file), file]))
  const before = new Map([...files].map(([key, file]) => [key, newer.get(file) ?? file.document]))
  const project = new ProjectEdit(before, {
    locate(from, path) {
      const realPath = locatePath(files.get(from)?.realPath, path, settings)
      // A dependency cannot leave the project.
      return job.shared?.has(realPath) || !isOutside(relative(settings.root, realPath))
        ? withSlashes(realPath)
        : undefined
    },
    isShared: (key) => job.shared?.has(files.get(key)?.realPath) ?? true
  })
  const editOf = (file: OpenFile): Edit => project.edits.get(keyOf(file)) as Edit

  try {
    job.edit(project, editOf)
  } catch (error) {
    throw new FileError(files.get(String((error as {path?: string}).path))?.name ?? String(job.files[0]?.name), error)
  }

  return [...job.files, ...job.related.filter((file) => editOf(file).document !== before.get(keyOf(file)))].map(
    (file) => {
      const edit = editOf(file)
      const stale: TextProblem[] = []
      const source =
        settings.refreshSummary &&
        file.format !== 'tick' &&
        editSummary(edit.document, toSummaryOptions({}, settings), stale)
      return {
        job,
        file,
        edit,
        stale,
        document: source && source !== edit.document.source ? file.open(source) : edit.document
      }
    }
  )
}
