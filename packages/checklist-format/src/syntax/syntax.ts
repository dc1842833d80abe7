export type Status = 'in-progress' | 'cancelled'

/** What a box can say. */
export type BoxState = 'open' | 'done' | Status

/** Which boxes and fields there are. It is settled once from the options, and passed whole. */
export interface Syntax {
  /** Whether only what GFM calls a task is one. */
  gfmOnly: boolean
  /** Whether items with no box beside a task are tasks. */
  boxless: boolean
  /** What each character in a box means. White space counts as a space. */
  marks: ReadonlyMap<string, BoxState>
}

/** Our own syntax, which Tick text shares. */
export const ownSyntax: Syntax = {
  gfmOnly: false,
  boxless: false,
  marks: new Map([
    [' ', 'open'],
    ['x', 'done'],
    ['X', 'done'],
    ['/', 'in-progress'],
    ['-', 'cancelled'],
    ['~', 'cancelled']
  ])
}
