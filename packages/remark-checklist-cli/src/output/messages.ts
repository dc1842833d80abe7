import type {TextProblem} from 'checklist-format'
import type {Flags} from '../program/flags.js'
import {note} from './failure.js'
import type {Report} from './report.js'
import {printMessage, usesColor} from './terminal.js'

/** Print problems as warnings. */
export async function warn(flags: Flags, name: string, problems: readonly TextProblem[]): Promise<void> {
  if (!flags.quiet && problems.length > 0)
    await printReport([{name, messages: problems.map((problem) => ({...problem, source: 'checklist'}))}], false)
}

/** The reporter is loaded only where there is something to say. */
export async function printReport(reports: readonly Report[], errorsOnly: boolean): Promise<void> {
  const found = reports.filter(({messages}) => messages.length > 0)
  const text =
    found.length > 0 && (await import('./reporter.js')).formatReport(found, usesColor(process.stderr), errorsOnly)
  if (text) printMessage(text)
}

/** One note for a run that has met the fields of dialects that it did not read. */
export function noteDialects(flags: Flags): void {
  const found = [...(flags.seen ?? [])].sort(([, left], [, right]) => right - left)
  const parts = found.map(
    ([name, count]) => `${count} ${count === 1 ? 'task has' : 'tasks have'} syntax that \`--dialect ${name}\` reads`
  )
  if (parts.length > 0) note(flags, 'checklist', parts.join('; '))
  flags.seen = undefined
}
