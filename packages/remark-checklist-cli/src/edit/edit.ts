import {loadProject} from 'checklist-project'
import {
  type EditedFile,
  type EditOptions,
  type EditResult,
  editProject,
  type ProjectEditor
} from 'checklist-project/edit'
import {namedSource} from 'checklist-project/internal'
import {fail, note} from '../output/failure.js'
import {warn} from '../output/messages.js'
import type {Run} from '../output/run.js'
import {formatRows} from '../output/task-line.js'
import {printJson, printRaw} from '../output/terminal.js'
import {tuneEngine} from '../read/engine.js'
import {isLongFile} from '../read/sizes.js'
import {printEdited} from './rewrite.js'

/** The flags that all edits have. */
export interface EditFlags {
  dryRun?: boolean
  json?: boolean
  all?: boolean
}

/** Make an edit with the library, and print its result. */
export async function runEdit(
  operands: readonly string[],
  flags: EditFlags,
  run: Run,
  edit: (editor: ProjectEditor, options: EditOptions) => Promise<EditResult>
): Promise<void> {
  const files = operands.map((operand) => namedSource(operand.replace(/(?::\d+){1,2}$/, ''), run.settings.cwd))
  if (flags.json && !flags.dryRun && files.some(({path}) => !path))
    throw new Error('Cannot use --json here, as standard output gets the edited text; add --dry-run')
  if (files.some(isLongFile)) tuneEngine('oneLongFile')

  // An edit reads the files that it needs, so the project starts with none.
  const editor = editProject(loadProject({...run.options, paths: []}))
  try {
    await printResult(await edit(editor, {dryRun: flags.dryRun, keepGoing: true}), flags, run)
  } catch (error) {
    if (!isMissedState(error)) throw error
    fail(1, (error as Error).message)
  }
}

/** A task in another state than `--if-state` asks for is an answer, and not a mistake. */
function isMissedState(error: unknown): boolean {
  return (error as {code?: string} | undefined)?.code === 'CHECKLIST_STATE'
}

async function printResult({tasks, messages, files}: EditResult, flags: EditFlags, run: Run): Promise<void> {
  const byFile = new Map<string | undefined, EditResult['messages']>(files.map(({name}) => [name, []]))
  const general = messages.filter((message) => message.fatal || !byFile.get(message.file)?.push(message))
  const changed = new Set(tasks)

  for (const file of files) {
    const own = byFile.get(file.name) ?? []
    const warnings = own.filter(({fatal}) => fatal === false)
    await warn(
      run,
      file.name,
      warnings.map(({ruleId = '', reason, place}) => ({ruleId, reason, place: place as never}))
    )
    if (!flags.json)
      await printFile(
        file,
        file.selected.filter((row) => !flags.all || changed.has(row)),
        flags,
        run
      )
    for (const {fatal, reason} of own) if (fatal === undefined) note(run, file.name, reason)
  }
  for (const {file, reason, fatal, cause} of general) {
    if (fatal) fail(isMissedState(cause) ? 1 : 2, (cause as Error).message)
    else note(run, file || 'checklist', reason)
  }
  if (flags.json && (files.length > 0 || !process.exitCode)) printJson(tasks)
}

async function printFile(file: EditedFile, rows: EditResult['tasks'], {dryRun}: EditFlags, run: Run): Promise<void> {
  if (dryRun) (await import('./diff.js')).printDiff(file, run)
  else if (file.path) printRaw(formatRows(rows))
  else printEdited(file.after)
}
