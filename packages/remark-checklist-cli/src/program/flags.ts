import type {DialectName, SyntaxOptions} from 'checklist-format/internal/dialects'
import type {Syntax} from 'checklist-format/internal/syntax'

export const formats = ['markdown', 'mdx', 'json', 'tick'] as const

export type Format = (typeof formats)[number]

/** The flags that all commands take. */
export interface Flags extends SyntaxOptions {
  /** Settled from the flags, once. */
  syntax: Syntax
  /** Where no dialect is given: how many tasks of the run each would read more of. */
  seen: Map<DialectName, number> | undefined
  from?: Format
  encoding?: string
  today?: string
  quiet?: boolean
}

/** `--today`, or else the present instant where the user is. Its first ten characters are the date. */
export function todayOf(flags: Flags): string {
  if (flags.today) return flags.today
  const now = new Date()
  const east = -now.getTimezoneOffset()
  const clock = (milliseconds: number): string => new Date(milliseconds).toISOString()
  return (
    clock(now.getTime() + east * 60_000).slice(0, 19) +
    (east < 0 ? '-' : '+') +
    clock(Math.abs(east) * 60_000).slice(11, 16)
  )
}
