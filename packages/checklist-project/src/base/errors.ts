import type {Point} from 'unist'

/** An error at a known place in the file that is being read. */
export class PlacedError extends Error {
  constructor(
    message: string,
    readonly point: Point | undefined
  ) {
    super(message)
  }
}

/** Something to tell the user about a whole file: why it could not be read, or a note on how it was read. */
export interface Notice {
  name: string
  reason: string
  point?: Point | undefined
  fatal: boolean
}

export type Notify = (notice: Notice) => void

export function toFailure(name: string, error: unknown): Notice {
  return {
    name,
    reason: describeError(error),
    point: error instanceof PlacedError ? error.point : undefined,
    fatal: true
  }
}

/** The text of a notice, such as `plan.md:3:5: Unexpected …`. */
export function formatNotice({name, reason, point}: Notice): string {
  return `${name}${point ? `:${point.line}:${point.column}` : ''}: ${reason}`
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
