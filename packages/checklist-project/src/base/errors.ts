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

/** An error that one file causes. Its message starts with the name of that file. */
export class FileError extends Error {
  readonly file: string
  /** The message without the name. */
  readonly reason: string
  readonly point: Partial<Point> | undefined
  /** `CHECKLIST_STATE` if a task is not in a state that `ifState` names. */
  readonly code: string | undefined

  /** A cause that knows its file keeps it. */
  constructor(name: string, cause: unknown) {
    const {file = name, line, code} = cause as {file?: string; line?: number; code?: string}
    const known = cause instanceof FileError || cause instanceof PlacedError
    const point = known ? cause.point : line ? {line} : undefined
    const reason = cause instanceof FileError ? cause.reason : describeError(cause)
    super(formatNotice({name: file, reason, point}), {cause})
    this.file = file
    this.reason = reason
    this.point = point
    this.code = code
  }
}

/** Run a step whose errors are caused by one file. */
export function naming<Result>(name: string, step: () => Result): Result {
  try {
    return step()
  } catch (error) {
    throw new FileError(name, error)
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
  if (error instanceof FileError)
    return {name: error.file, reason: error.reason, point: error.point as Point, fatal: true}
  return {
    name,
    reason: describeError(error),
    point: error instanceof PlacedError ? error.point : undefined,
    fatal: true
  }
}

/** The text of a notice, such as `plan.md:3:5: Unexpected …`. */
export function formatNotice({
  name,
  reason,
  point
}: {
  name: string
  reason: string
  point?: Partial<Point> | undefined
}): string {
  return `${[name, point?.line, point?.column].filter((part) => part !== undefined).join(':')}: ${reason}`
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
