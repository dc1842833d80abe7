import {
  closeSync,
  fchmodSync,
  fchownSync,
  fsyncSync,
  openSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync
} from 'node:fs'
import {dirname, join} from 'node:path'

/** The whole new content of a file, on disk beside it. */
export interface StagedFile {
  /** Put it in the file's place, in one step. */
  commit(): void
  discard(): void
}

/**
 * Do all of a write that can run out of space, and leave the file as it is. It need not exist.
 *
 * @param options.durable Whether to wait for the disk, which is worth it for what cannot be made again.
 */
export function stageFile(path: string, content: string | Uint8Array, {durable}: {durable: boolean}): StagedFile {
  const old = statSync(path, {throwIfNoEntry: false})
  const temporary = join(dirname(path), `.checklist-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`)
  const descriptor = openSync(temporary, 'wx', old ? 0o600 : 0o666)
  const discard = (): void => rmSync(temporary, {force: true})

  function orDiscard(step: () => void): void {
    try {
      step()
    } catch (error) {
      discard()
      throw error
    }
  }

  orDiscard(() => {
    try {
      // Unlike `writeSync`, this goes on after a short write, and so meets its cause.
      writeFileSync(descriptor, content)
      if (old) keepAccess(descriptor, old)
      if (durable) fsyncSync(descriptor)
    } finally {
      closeSync(descriptor)
    }
  })

  return {commit: () => orDiscard(() => renameSync(temporary, path)), discard}
}

/** Any member may set the group, and only root the owner. The mode is last, as the others clear its set-id bits. */
function keepAccess(descriptor: number, {uid, gid, mode}: Stats): void {
  ifAllowed(() => fchownSync(descriptor, -1, gid))
  ifAllowed(() => fchownSync(descriptor, uid, -1))
  ifAllowed(() => fchmodSync(descriptor, mode))
}

/** Some file systems have no owners or modes, and in a container an id may not be mapped. */
function ifAllowed(change: () => void): void {
  try {
    change()
  } catch (error) {
    if (!/^E(?:PERM|ACCES|INVAL|NOSYS|NOTSUP)$/.test(String((error as NodeJS.ErrnoException).code))) throw error
  }
}
