import type {TextProblem} from 'checklist-format'
import {describeHints, isWarning, type ProjectFile} from 'checklist-project/internal'
import {note} from './failure.js'
import type {Report} from './report.js'
import type {Run} from './run.js'
import {printMessage, usesColor} from './terminal.js'

/** Print problems as warnings. */
export async function warn({quiet}: Run, name: string, problems: readonly TextProblem[]): Promise<void> {
  if (!quiet && problems.length > 0)
    await printReport([{name, messages: problems.map((problem) => ({...problem, source: 'checklist'}))}], false)
}

/** Print every problem of some linked files that could make a count or a filter wrong. */
export async function warnOf(files: readonly ProjectFile[], run: Run): Promise<void> {
  for (const {name, problems} of files) if (problems.length > 0) await warn(run, name, problems.filter(isWarning))
}

export async function printReport(reports: readonly Report[], errorsOnly: boolean): Promise<void> {
  const found = reports.filter(({messages}) => messages.length > 0)
  // Most runs have nothing to report, and need not load the reporter.
  const text =
    found.length > 0 && (await import('./reporter.js')).formatReport(found, usesColor(process.stderr), errorsOnly)
  if (text) printMessage(text)
}

/** Print one note if the files read so far use the syntax of dialects that are not turned on. */
export function noteDialects(run: Run): void {
  const hint = describeHints(run.hints.splice(0))
  if (hint) note(run, 'checklist', hint)
}
