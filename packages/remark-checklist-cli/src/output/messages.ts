import type {TextProblem} from 'checklist-format'
import {escapeControls} from 'checklist-format/internal/base'
import type {VFile} from 'vfile'
import type {Flags} from '../program/flags.js'
import {note} from './failure.js'
import {printMessage, usesColor} from './terminal.js'

/** Print problems as warnings. The reporter is loaded only where there are some. */
export async function warn(flags: Flags, name: string, problems: readonly TextProblem[]): Promise<void> {
  if (flags.quiet || problems.length === 0) return
  const file = await createFile(name, '')
  for (const {reason, place, ruleId} of problems) file.message(reason, {place, ruleId, source: 'checklist'})
  await printReport([file], flags)
}

export async function createFile(name: string, value: string): Promise<VFile> {
  const {VFile} = await import('vfile')
  return new VFile({path: escapeControls(name), value})
}

export async function printReport(files: readonly VFile[], flags: Flags): Promise<void> {
  if (files.length === 0) return
  const {reporter} = await import('vfile-reporter')
  for (const message of files.flatMap((file) => file.messages))
    message.message = message.reason = escapeControls(message.reason)
  const report = reporter([...files], {color: usesColor(process.stderr), quiet: true, silent: flags.quiet})
  if (report) printMessage(report)
}

/** One note for a run that has met the fields of dialects that it did not read. */
export function noteDialects(flags: Flags): void {
  const found = [...(flags.seen ?? [])].sort(([, left], [, right]) => right - left)
  const parts = found.map(
    ([name, count]) => `${count} ${count === 1 ? 'task has' : 'tasks have'} syntax that \`--dialect ${name}\` reads`
  )
  if (parts.length > 0) note(flags, 'checklist', parts.join('; '))
}
