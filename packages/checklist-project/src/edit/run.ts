import {quote} from 'checklist-format/internal/base'
import {FileError} from '../base/errors.js'
import {decode} from '../input/encoding.js'
import {describeHints} from '../project/messages.js'
import {createAclTest} from '../write/acl.js'
import {editFiles} from '../write/edit-file.js'
import {encode} from '../write/encode.js'
import {type Draft, draftJob, type Job} from './job.js'
import {type EditResult, type Outcome, toOutcomes} from './result.js'
import type {Session} from './session.js'

/** Make the edits of some jobs: all of them or none, or with `keepGoing` each on its own. */
export async function runJobs(jobs: readonly Job[], session: Session): Promise<EditResult> {
  const {messages, options} = session
  // An edit that is refused here has locked nothing, and has made no folder for a new file.
  const trials = jobs.flatMap((job) => {
    try {
      return [draftJob(job, new Map(), session)]
    } catch (error) {
      session.fail(String(job.files[0]?.name), error)
      return []
    }
  })
  const outcomes = toOutcomes(trials.flat(), session)
  const mayHaveAcl = createAclTest(options.dryRun ? [] : trials.flat().flatMap(({file}) => file.realPath ?? []))
  const result: EditResult = {tasks: [], notes: [], messages, files: []}
  const hints: Array<Outcome['hints']> = []

  for (const trial of options.keepGoing ? trials : [trials.flat()]) {
    let drafts = trial
    try {
      await expectWritable(drafts, outcomes)
      const inputs = trial.map(({file}) => file)
      const rewrites = await editFiles(
        inputs,
        {...session.settings, dryRun: options.dryRun, mayHaveAcl},
        async (texts) => {
          drafts = inputs.every(({text}, index) => text === texts[index])
            ? trial
            : await draftAgain(trial, texts, outcomes, session)
          return drafts.map(({document}) => document.source)
        }
      )
      for (const [index, rewrite] of rewrites.entries()) {
        const draft = drafts[index] as Draft
        const {selected, changed, ...outcome} = outcomes.get(draft) as Outcome
        const {name, realPath: path, missing} = draft.file
        result.files.push({name, path, created: missing === true, ...rewrite, selected})
        for (const task of changed) result.tasks.push(task)
        for (const message of outcome.messages) messages.push(message)
        hints.push(outcome.hints)
      }
    } catch (error) {
      session.fail(String(trial[0]?.file.name), error)
    }
  }

  if (
    !session.failure &&
    result.files.every(({selected, before, after}) => selected.length === 0 && before.text === after.text)
  )
    session.note(undefined, 'No task fits, so nothing was changed')
  const hint = describeHints(hints)
  if (hint) session.note(undefined, hint)
  result.notes = messages
    .filter(({fatal}) => fatal === undefined)
    .map(({file, reason}) => (file ? `${file}: ${reason}` : reason))
  return result
}

/** Make the edits again, on files that have changed since they were first read. */
async function draftAgain(
  trial: readonly Draft[],
  texts: readonly string[],
  outcomes: Map<Draft, Outcome>,
  session: Session
): Promise<Draft[]> {
  const newer = new Map(
    trial.map(({file}, index) => [file, texts[index] === file.text ? file.document : file.open(String(texts[index]))])
  )
  const jobs = new Set(trial.map(({job}) => job))
  const byFile = new Map([...jobs].flatMap((job) => draftJob(job, newer, session)).map((draft) => [draft.file, draft]))
  const late = [...byFile.keys()].find((file) => !newer.has(file))
  const gone = trial.find(({file}) => !byFile.has(file))?.file
  if (late ?? gone)
    throw new Error(`Another program has changed the tasks that ${(late ?? gone)?.name} depends on; try again`)

  const drafts = trial.map(({file}) => byFile.get(file) as Draft)
  for (const [draft, outcome] of toOutcomes(drafts, session)) outcomes.set(draft, outcome)
  await expectWritable(drafts, outcomes)
  return drafts
}

async function expectWritable(drafts: readonly Draft[], outcomes: ReadonlyMap<Draft, Outcome>): Promise<void> {
  for (const draft of drafts) {
    const {refusal} = outcomes.get(draft) as Outcome
    if (refusal) throw refusal
    const {job, file, document} = draft
    if (!job.exact || !('original' in file.stored)) continue
    // In code and in links, a character reference is not the same as its character.
    const {encoding} = file.stored
    const stored = decode(await encode(file, document.source), encoding).text
    const lost =
      stored !== document.source && [...new Set(document.source)].find((character) => !stored.includes(character))
    if (lost)
      throw new FileError(
        file.name,
        new Error(`Cannot write ${quote(lost)} in this file, whose encoding is ${quote(encoding)}`)
      )
  }
}
