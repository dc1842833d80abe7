import {quote} from 'checklist-format/internal/base'
import {blockersOf, type Item} from 'checklist-format/internal/model'
import {toRow} from 'checklist-format/internal/rows'
import type {VFileMessage} from 'vfile-message'
import {FileError} from '../base/errors.js'
import type {ProjectFile} from '../base/model.js'
import {isWarning} from '../base/warnings.js'
import {inspect} from '../parse/load.js'
import {toProjectFile} from '../project/file.js'
import {linkFiles} from '../project/link.js'
import type {Task} from '../project/load-project.js'
import {fromNotice, toWarnings} from '../project/messages.js'
import type {Rewrite} from '../write/edit-file.js'
import type {Draft} from './job.js'
import type {Session} from './session.js'

export interface EditResult {
  /** The row of each task that has changed, as it is now. */
  tasks: Task[]
  /** What the user may not expect, such as `'plan.md: Added the next …'`. */
  notes: string[]
  /** The notes, the warnings about the edited files, and with `keepGoing` the errors. As in vfile, a note has no `fatal`. */
  messages: VFileMessage[]
  /** Each file that has a selected task or has changed. */
  files: EditedFile[]
}

export interface EditedFile extends Rewrite {
  /** Its path from `cwd`. */
  name: string
  /** Its absolute path with symbolic links resolved. Standard input has none. */
  path: string | undefined
  created: boolean
  /** The rows of its selected tasks, also of those that were already as asked. */
  selected: Task[]
}

/** What to tell the user about one edited file. */
export interface Outcome {
  selected: Task[]
  changed: Task[]
  messages: VFileMessage[]
  hints: ProjectFile['hints']
  /** Why the edit must not be made. */
  refusal?: Error
}

/** Link the edited files with the project, all at once, before they are written. */
export function toOutcomes(drafts: readonly Draft[], session: Session): Map<Draft, Outcome> {
  const {settings} = session
  // A second attempt at the edit needs the nodes.
  const files = drafts.map(({file, document: {model, text}}) =>
    toProjectFile({...file, text}, inspect(model, text, settings), {nodes: true, references: true})
  )
  const sources = [...new Set(drafts.map(({job}) => job.sources))].flat()
  const {toModel, undo} = linkFiles(files, {settings, sources, notify: session.notify})
  const {today, inherit, fileOf} = toModel(files, false)

  function toOutcome({job, file, edit, document, stale}: Draft, linked: ProjectFile): Outcome {
    // `document` has the tasks of `edit`, in the same order.
    const now = new Map(edit.document.items.map((item, index) => [item, document.items[index] as Item]))
    const tasks = edit.inFileOrder(edit.tasks)
    const options = {today, inherit, fileOf, file: file.name, references: linked.references}
    const rows = new Map(
      tasks.filter(({group}) => !group).map((task) => [task, toRow(now.get(task) as Item, options) as Task])
    )
    const outcome = {
      selected: [...rows.values()],
      changed: [...rows].flatMap(([task, row]) => (edit.changed.has(task) ? row : [])),
      hints: linked.hints
    }
    try {
      const reviewed = tasks.flatMap((task) => job.review?.(now.get(task) as Item, linked.problems) ?? [])
      const isRelated = !job.files.includes(file)
      const side = isRelated ? [`${session.options.dryRun ? 'Would change' : 'Changed'} \`after\` in ${file.name}`] : []
      const name = (isRelated ? job.files[0] : file)?.name ?? ''
      const notes = [...reviewed, ...edit.notes, ...side].map((reason) => fromNotice({name, reason, fatal: false}))
      const warnings = isRelated ? [] : toWarnings(file.name, [...stale, ...linked.problems.filter(isWarning)])
      return {...outcome, messages: [...warnings, ...notes]}
    } catch (error) {
      return {...outcome, messages: [], refusal: new FileError(file.name, error)}
    }
  }

  try {
    return new Map(drafts.map((draft, index) => [draft, toOutcome(draft, files[index] as ProjectFile)]))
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
