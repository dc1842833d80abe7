import type {DialectName, SyntaxOptions} from 'checklist-format/internal/dialects'
import type {Count} from 'checklist-format/internal/model'
import type {Filters} from 'checklist-format/internal/rows'
import type {Syntax} from 'checklist-format/internal/syntax'
import type {SummaryOptions} from 'mdast-util-checklist/internal/summary'

export const formats = ['markdown', 'mdx', 'json', 'tick'] as const

export type Format = (typeof formats)[number]

/** What `checklist.config.json` can hold. `config.schema.json` says the same for editors. */
export interface Config extends SyntaxOptions {
  /** Where it is. */
  folder: string
  files?: string[]
  ignore?: string[]
  encoding?: string
  count?: Count
  assignees?: string[]
  rules?: Record<string, string>
  summary?: SummaryOptions
  refreshSummary?: boolean
}

/** The flags that all commands take. */
export interface Flags extends SyntaxOptions {
  /** Settled from the flags, once. */
  syntax: Syntax
  /** Where no dialect is given: how many tasks of the run each would read more of. */
  seen: Map<DialectName, number> | undefined
  /** Its keys that all commands take are among the flags already. */
  config: Config | undefined
  count?: Count
  from?: Format
  encoding?: string
  today?: string
  quiet?: boolean
}

/** `--today`, or else the present instant where the user is. Its first ten characters are the date. */
export function todayOf(flags: Pick<Flags, 'today'>): string {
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

/** The filters among some flags. A date with a time of day stands for its day. */
export function filtersOf(flags: Flags & Filters): Filters {
  const [due, dueBefore, dueAfter] = [flags.due, flags.dueBefore, flags.dueAfter].map((date) => date?.slice(0, 10))
  const {state, assignee, tag, priority, overdue, ready, sort} = flags
  return {state, assignee, tag, priority, due, dueBefore, dueAfter, overdue, ready, sort, today: todayOf(flags)}
}
