import type {Item} from './item.js'
import {isRequired} from './state.js'

/** Which tasks count towards progress: all, those with no subtask, or those that are not a subtask. */
export type Count = 'all' | 'leaves' | 'top'

export const counts: readonly Count[] = ['all', 'leaves', 'top']

export interface Progress {
  done: number
  total: number
  /** Rounded down, or `undefined` if `total` is `0`. */
  percent: number | undefined
}

export function measureProgress(items: readonly Item[], count: Count = 'all'): Progress {
  let done = 0
  let total = 0
  for (const item of items) {
    if (!isCounted(item, count)) continue
    total++
    if (item.done) done++
  }
  return toProgress(done, total)
}

export function toProgress(done: number, total: number): Progress {
  return {done, total, percent: total === 0 ? undefined : Math.floor((done * 100) / total)}
}

/** Format progress as in `3/5 (60%)`. */
export function formatProgress({done, total, percent}: Progress): string {
  return percent === undefined ? `${done}/${total}` : `${done}/${total} (${percent}%)`
}

function isCounted(item: Item, count: Count): boolean {
  if (!isRequired(item)) return false
  // A group always has a task below it.
  if (count === 'leaves') return item.children.length === 0
  if (count === 'top') for (let above = item.parent; above; above = above.parent) if (!above.group) return false
  return true
}
