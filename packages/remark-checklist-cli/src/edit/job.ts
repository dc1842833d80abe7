import {sep} from 'node:path'
import type {TextProblem} from 'checklist-format'
import {quote} from 'checklist-format/internal/base'
import type {Row} from 'checklist-format/internal/rows'
import {decode, type Source} from 'checklist-project/internal'
import {type Document, type Edit, ProjectEdit} from 'mdast-util-checklist/internal/edit'
import {fail, failOnFile, note} from '../output/failure.js'
import {noteDialects, warn, warnOf} from '../output/messages.js'
import type {Run} from '../output/run.js'
import {formatRows} from '../output/task-line.js'
import {printJson, printRaw} from '../output/terminal.js'
import {editFiles} from './edit-file.js'
import {encode} from './encode.js'
import type {OpenFile} from './open.js'
import {type Outcome, type Review, toOutcomes} from './outcome.js'
import {Refusal} from './refusal.js'

export interface EditOptions {
  dryRun?: boolean
  json?: boolean
  all?: boolean
}

/** One edit of one or more files, which is written as a whole or not at all. */
export interface Job {
  /** The files that it is about, in the order in which they are written. Errors name the first. */
  files: OpenFile[]
  /** Files that it may have to change too. Only those that do change are locked. */
  related?: OpenFile[]
  /** The files in which an id with no path is looked up. */
  sources: readonly Source[]
  /** Runs on the files as they were first read, and again if they have changed by the time they are locked. */
  edit(project: ProjectEdit, editOf: (file: OpenFile) => Edit): void
  review?: Review | undefined
  /** Whether to refuse a character that the encoding of a file lacks. Default: it is written as a character reference. */
  exact?: boolean
}

/** Make the edits, or with `dryRun` show them. A job that fails is reported, and does not stop the others. */
export async function runJobs(jobs: readonly Job[], options: EditOptions, run: Run): Promise<void> {
  const results: Row[][] = []
  for (const job of jobs) {
    try {
      for (const outcome of await runJob(job, options, run)) {
        await report(outcome, options, run)
        results.push(outcome.rows)
      }
    } catch (error) {
      if (error instanceof Refusal) fail(error.exitCode, error.message)
      else failOnFile((job.files[0] as OpenFile).input.name, error)
    }
  }
  if (options.json && (results.length > 0 || !process.exitCode)) printJson(results.flat())
  noteDialects(run)
}

/** The key of a file in a `ProjectEdit`. */
export function keyOf({input}: OpenFile): string {
  return (input.realPath ?? input.name).replaceAll(sep, '/')
}

async function runJob(job: Job, options: EditOptions, run: Run): Promise<Outcome[]> {
  const {files, related = []} = job
  if (!files[0]?.input.path && options.json && !options.dryRun)
    throw new Error('Cannot use --json here, as standard output gets the edited text; add --dry-run')
  // An edit that is refused here has locked nothing, and has made no folder for a new file.
  const trial = applyJob(job, new Map(), run)
  const changes = (file: OpenFile, edits: typeof trial): boolean => edits.get(file)?.document !== file.document
  const written = [...files, ...related.filter((file) => changes(file, trial))]
  let outcomes: Outcome[] = []

  async function change(texts: readonly string[]): Promise<string[]> {
    const newer = written.flatMap((file, index) =>
      texts[index] === file.input.text ? [] : [[file, file.open(String(texts[index]))] as const]
    )
    const edits = newer.length > 0 ? applyJob(job, new Map(newer), run) : trial
    const late = related.find((file) => !written.includes(file) && changes(file, edits))
    if (late)
      throw new Error(`Another program has changed the tasks, so that ${late.input.name} must change too; try again`)

    const results = await Promise.all(written.map((file) => finish(file, edits.get(file) as Edit, job, run)))
    outcomes = toOutcomes(results, {...job, changedOnly: options.all || options.json, references: options.json}, run)
    for (const {input} of written.slice(files.length))
      outcomes[0]?.notes.push(`${options.dryRun ? 'Would change' : 'Changed'} \`after\` in ${input.name}`)
    return results.map(({document}) => document.source)
  }

  const inputs = written.map(({input}) => input)
  if (!options.dryRun) await editFiles(inputs, run, change)
  else {
    const results = await change(inputs.map(({text}) => text))
    const {printDiff} = await import('./diff.js')
    for (const [index, input] of options.json ? [] : inputs.entries())
      await printDiff(input, String(results[index]), run)
  }
  return outcomes.slice(0, files.length)
}

function applyJob(
  {files, related = [], edit}: Job,
  newer: ReadonlyMap<OpenFile, Document>,
  {settings}: Run
): Map<OpenFile, Edit> {
  const all = [...files, ...related]
  const documents = new Map(all.map((file) => [keyOf(file), newer.get(file) ?? file.document]))
  const project = new ProjectEdit(documents, settings.root.replaceAll(sep, '/'))
  const editOf = (file: OpenFile): Edit => project.edits.get(keyOf(file)) as Edit
  edit(project, editOf)
  return new Map(all.map((file) => [file, editOf(file)]))
}

/** The document to write: that of the edit, with an updated summary if the settings ask for that. */
async function finish(
  file: OpenFile,
  edit: Edit,
  job: Job,
  run: Run
): Promise<{file: OpenFile; edit: Edit; document: Document}> {
  const {input, open} = file
  let {document} = edit
  if (run.settings.refreshSummary && input.format !== 'tick') {
    const stale: TextProblem[] = []
    const source = (await import('./refresh-summary.js')).refreshSummary(document, run.settings, stale)
    if (source !== undefined && source !== document.source) document = open(source)
    await warn(run, input.name, stale)
  }
  if (job.exact && 'original' in input.stored) await expectEncodable(file, document.source)
  return {file, edit, document}
}

/** In code and in links, a character reference is not the same as its character. */
async function expectEncodable({input}: OpenFile, text: string): Promise<void> {
  const {encoding} = input.stored
  const stored = decode(await encode(input, text), encoding).text
  const lost = stored === text ? undefined : [...new Set(text)].find((character) => !stored.includes(character))
  if (lost) throw new Error(`Cannot write ${quote(lost)} in ${input.name}, whose encoding is ${quote(encoding)}`)
}

async function report({file, rows, notes}: Outcome, {dryRun, json}: EditOptions, run: Run): Promise<void> {
  await warnOf([file], run)
  if (file.path && !dryRun && !json) printRaw(formatRows(rows))
  for (const message of notes) note(run, file.name, message)
  run.hints.push(file.hints)
}
