import type {TextProblem} from 'checklist-format'
import {quote} from 'checklist-format/internal/base'
import {blockerOf, type Item} from 'checklist-format/internal/model'
import {itemsIn} from 'checklist-format/internal/project'
import {toRow} from 'checklist-format/internal/rows'
import {
  type Input,
  inspect,
  linkFiles,
  type Open,
  type ProjectFile,
  type Source,
  todayOf,
  toProjectFile
} from 'checklist-project/internal'
import {
  type DoneResult,
  type Edited,
  findTask,
  itemsOf,
  openDocument,
  referencesOf,
  type Task
} from 'mdast-util-checklist/internal/edit'
import {failOnFile, note, printNotice} from '../output/failure.js'
import {noteDialects, warn, warnOf} from '../output/messages.js'
import type {Run} from '../output/run.js'
import {formatRows} from '../output/task-line.js'
import {printRaw} from '../output/terminal.js'
import {editFiles, type Target} from './edit-file.js'
import type {Selection} from './select.js'

export interface EditOptions {
  dryRun?: boolean
}

/** What an edit has made of a file. */
export interface Outcome {
  source: string
  /** The places, among all items, of the tasks that it was about. */
  indexes: number[]
  notes: string[]
  /** New sources of the other files, in their order. */
  others?: string[]
}

export interface Job {
  input: Target
  open: Open
  /** Other files that the edit changes too. */
  others?: readonly Input[]
  /** Among which a bare id is looked up. */
  sources: readonly Source[]
  /** Gets the texts as they are under the lock. */
  edit(text: string, others: string[]): Outcome
  /** Gets each edited task with its dependencies followed, and all problems. May throw, or give a note. */
  review?(task: Item, problems: readonly TextProblem[]): string | undefined
}

/** Make an edit, or with `--dry-run` show it; then print its tasks, and what the user should know. */
export async function runEdit(
  {input, open, others = [], sources, edit, review}: Job,
  {dryRun}: EditOptions,
  run: Run
): Promise<void> {
  const {settings} = run
  const summary =
    settings.refreshSummary && input.format !== 'tick'
      ? (await import('./refresh-summary.js')).refreshSummary
      : undefined
  const inputs = [input, ...others]
  let done: {file: ProjectFile; tasks: Item[]; notes: string[]} | undefined

  async function change([text = '', ...rest]: string[]): Promise<string[]> {
    const outcome = edit(text, rest)
    const stale: TextProblem[] = []
    const source = summary?.(open(outcome.source), settings, stale) ?? outcome.source
    // A document of its own, as a project file loses its nodes.
    const {model} = openDocument(source, open(text).settings)
    const file = toProjectFile({...input, text: source}, inspect(model, source, settings))
    linkFiles([file], {settings, sources, notify: (notice) => printNotice(run, notice)})
    const items = itemsIn(file)
    const tasks = outcome.indexes.map((index) => items[index] as Item)
    done = {file, tasks, notes: [...tasks.flatMap((task) => review?.(task, file.problems) ?? []), ...outcome.notes]}
    await warn(run, input.name, stale)
    return [source, ...(outcome.others ?? [])]
  }

  try {
    if (dryRun) (await import('./diff.js')).printDiffs(inputs, await change(inputs.map(({text}) => text)))
    else await editFiles(inputs, run, change)
  } catch (error) {
    return failOnFile(input.name, error)
  }

  if (!done) return
  await warnOf([done.file], run)
  const options = {file: input.name, today: todayOf(settings), inherit: settings.inherit}
  if (input.path && !dryRun) printRaw(formatRows(done.tasks.map((task) => toRow(task, options))))
  for (const message of done.notes) note(run, input.name, message)
  run.hints.push(done.file.hints)
  noteDialects(run)
}

/** Change each task of a selection in the text as it is now, from the bottom up. */
export function editEach(
  {input, open, document: first, tasks}: Selection,
  text: string,
  edit: (edited: Edited) => DoneResult
): Outcome {
  // While we waited for the lock, another edit may have moved the lines.
  const known = text === input.text ? undefined : referencesOf(first)
  const now = known ? open(text) : first
  const items = itemsOf(now)
  const found = tasks.map((task) =>
    known ? findTask(now, known.get(task) ?? (task.values.id ? {id: task.values.id} : '')) : task
  )
  const outcome: Outcome = {
    source: text,
    indexes: [...new Set(found)].map((task) => items.indexOf(task)).sort((left, right) => left - right),
    notes: []
  }

  for (let turn = outcome.indexes.length - 1; turn >= 0; turn--) {
    const document = open(outcome.source)
    const {source, notes, added} = edit({document, task: itemsOf(document)[outcome.indexes[turn] as number] as Task})
    outcome.source = source
    outcome.notes.unshift(...notes)
    if (added) outcome.indexes = outcome.indexes.map((index) => (index >= added.index ? index + added.count : index))
  }
  return outcome
}

/** The note for a task that is ticked before what it comes after. */
export function noteBlocked(task: Item): string | undefined {
  const blocker = task.done ? blockerOf({...task, done: false}) : undefined
  return blocker && `${quote(task.text)} was blocked by ${quote(blocker.text)}`
}
