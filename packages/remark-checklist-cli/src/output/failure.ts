import {escapeControls} from 'checklist-format/internal/base'
import type {Point} from 'unist'
import type {Flags} from '../program/flags.js'
import {printMessage} from './terminal.js'

/** A cause with a place in the file at hand. */
export class PlacedError extends Error {
  constructor(
    message: string,
    readonly point: Point | undefined
  ) {
    super(message)
  }
}

/** Say why on one line, and go on. The highest code is the one that the process ends with. */
export function fail(code: 1 | 2, message: string): void {
  printMessage(`checklist: ${escapeControls(message)}`)
  setExitCode(code)
}

export function failOnFile(name: string, error: unknown): void {
  const point = error instanceof PlacedError ? error.point : undefined
  fail(2, `${name}${point ? `:${point.line}:${point.column}` : ''}: ${describeError(error)}`)
}

export function setExitCode(code: 1 | 2): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), code)
}

export function note(flags: Flags, name: string, message: string): void {
  if (!flags.quiet) printMessage(escapeControls(`${name}: note: ${message}`))
}

const systemErrors = new Map([
  ['ENOENT', 'No such file or folder'],
  ['EACCES', 'Permission denied'],
  ['EPERM', 'Permission denied'],
  ['EISDIR', 'Unexpected folder, expected a file'],
  ['ENOTDIR', 'A part of the path is a file, not a folder'],
  ['EEXIST', 'A file is in the way of a folder'],
  ['ELOOP', 'Symbolic links lead in a circle'],
  ['ENAMETOOLONG', 'The name is too long'],
  ['ENOSPC', 'The disk is full'],
  ['EDQUOT', 'The disk quota is used up'],
  ['EFBIG', 'The file would be larger than the system allows'],
  ['EROFS', 'The file system is read-only'],
  ['ELOCKED', 'Another `checklist` has been editing the file for too long']
])

export function describeError(error: unknown): string {
  return (
    systemErrors.get(String((error as NodeJS.ErrnoException | undefined)?.code)) ??
    (error instanceof Error ? error.message : String(error))
  )
}
