import type {TextProblem} from 'checklist-format'
import {quote} from 'checklist-format/internal/base'
import {blockersOf, type Item} from 'checklist-format/internal/model'
import {type Row, toRow} from 'checklist-format/internal/rows'
import {inspect, linkFiles, type ProjectFile, type Source, toProjectFile} from 'checklist-project/internal'
import type {Document, Edit} from 'mdast-util-checklist/internal/edit'
import {printNotice} from '../output/failure.js'
import type {Run} from '../output/run.js'
import type {OpenFile} from './open.js'

/** What to tell the user about one edited file. */
export interface Outcome {
  file: ProjectFile
  rows: Row[]
  notes: string[]
}

/** Gets each edited task, with its dependencies followed into other files. It may return a note, or throw to refuse the edit. */
export type Review = (task: Item, problems: readonly TextProblem[]) => string | undefined

interface Options {
  sources: readonly Source[]
  review?: Review | undefined
  /** Whether to leave out the selected tasks that stayed as they were. */
  changedOnly: boolean | undefined
  references: boolean | undefined
}

/** Link the edited files with the project, before they are written. `document` has the tasks of `edit`, in the same order. */
export function toOutcomes(
  results: ReadonlyArray<{file: OpenFile; edit: Edit; document: Document}>,
  {sources, review, changedOnly, references}: Options,
  run: Run
): Outcome[] {
  const {settings} = run
  // A second attempt at the edit needs the nodes.
  const files = results.map(({file, document: {model, text}}) =>
    toProjectFile({...file.input, text}, inspect(model, text, settings), {nodes: true, references})
  )
  const {toModel, undo} = linkFiles(files, {settings, sources, notify: (notice) => printNotice(run, notice)})
  const {today, inherit, fileOf} = toModel(files, false)

  try {
    return results.map(({edit, document}, index) => {
      const file = files[index] as ProjectFile
      const shown = new Set(edit.tasks.filter((task) => !changedOnly || edit.changed.has(task)))
      const tasks = document.items.filter((_, number) =>
        shown.has(edit.document.items[number] as Edit['tasks'][number])
      )
      const options = {today, inherit, fileOf, file: file.name, references: file.references}
      return {
        file: {...file, problems: [...file.problems]},
        rows: tasks.filter((task) => !task.group).map((task) => toRow(task, options)),
        notes: [...tasks.flatMap((task) => review?.(task, file.problems) ?? []), ...edit.notes]
      }
    })
  } finally {
    undo()
  }
}

/** The note for a task that is ticked before what it comes after. */
export function noteBlocked(task: Item): string | undefined {
  const blocker =
    task.done && (task.parent || task.dependencies.length > 0) ? blockersOf({...task, done: false})[0] : undefined
  return blocker && `${quote(task.text)} was blocked by ${quote(blocker.text)}`
}
