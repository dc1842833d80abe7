import {statSync} from 'node:fs'
import type {Source} from 'checklist-project/internal'

/** Whether a sample of the files shows enough text for a second thread to save more time than it takes to start. */
export function isWorthThread(sources: readonly Source[], minimumBytes = 2_000_000): boolean {
  const step = Math.floor(sources.length / 20)
  if (step < 2) return false
  let bytes = 0
  for (let index = 0; index < sources.length; index += step) bytes += sizeOf(sources[index] as Source) * step
  return bytes > minimumBytes
}

/** Whether the user named a file of the size for which `tuneEngine('oneLongFile')` was measured to help. */
export function isLongFile(source: Source): boolean {
  const size = source.named ? sizeOf(source) : 0
  return size > 200_000 && size < 2_000_000
}

function sizeOf({path}: Source): number {
  try {
    return path ? statSync(path).size : 0
  } catch {
    return 0
  }
}
