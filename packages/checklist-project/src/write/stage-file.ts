import {
  closeSync,
  fchmodSync,
  fchownSync,
  fsyncSync,
  ftruncateSync,
  openSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync
} from 'node:fs'
import {dirname, join} from 'node:path'
import {copyAcl} from './acl.js'
import {renameWithRetries} from './rename.js'

/** The whole new content of a file, on disk beside it. */
export interface StagedFile {
  /** Put it in the file's place, in one step. */
  commit(): void
  discard(): void
}

interface StageOptions {
  /** Whether to wait for the disk, which is worth it for a file that cannot be generated again. */
  durable: boolean
  /** `false` where the file is known to have no access control list. Default: `true`. */
  acl?: boolean
}

/**
 * Write the new content of a file to a temporary file beside it. This is the part of a write that can run out of space,
 * and it leaves the file as it is. The file need not exist.
 */
export function stageFile(path: string, content: string | Uint8Array, {durable, acl = true}: StageOptions): StagedFile {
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
      if (old && acl) {
        copyAcl(path, temporary)
        ftruncateSync(descriptor)
      }
      // Unlike `writeSync`, this goes on after a short write, and so gets the error that caused it.
      writeFileSync(descriptor, content)
      if (old) keepAccess(descriptor, old)
      if (durable) fsyncSync(descriptor)
    } finally {
      closeSync(descriptor)
    }
  })

  return {commit: () => orDiscard(() => renameWithRetries(temporary, path)), discard}
}

/** Any member of the group may set the group, but only root the owner. The mode is set last, because a change of owner clears its set-id bits. */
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
