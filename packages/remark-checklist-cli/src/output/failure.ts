import {escapeControls} from 'checklist-format/internal/base'
import {formatNotice, type Notice, toFailure} from 'checklist-project/internal'
import type {Run} from './run.js'
import {printMessage} from './terminal.js'

/** Print the cause on one line, and go on. The process ends with the highest code that was set. */
export function fail(code: 1 | 2, message: string): void {
  printMessage(`checklist: ${escapeControls(message)}`)
  setExitCode(code)
}

export function failOnFile(name: string, error: unknown): void {
  fail(2, formatNotice(toFailure(name, error)))
}

export function setExitCode(code: 1 | 2): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), code)
}

export function note({quiet}: Pick<Run, 'quiet'>, name: string, message: string): void {
  if (!quiet) printMessage(escapeControls(`${name}: note: ${message}`))
}

export function printNotice(run: Pick<Run, 'quiet'>, notice: Notice): void {
  if (notice.fatal) fail(2, formatNotice(notice))
  else note(run, notice.name, notice.reason)
}
