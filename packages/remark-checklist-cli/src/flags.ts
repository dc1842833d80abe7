import type {Count, Phrase} from 'checklist-format/internal'
import type {SummaryOptions} from 'mdast-util-checklist'
import type {Scope} from 'mdast-util-checklist/internal'

export const formats = ['markdown', 'mdx', 'json', 'tick'] as const
export const states = ['open', 'done', 'in-progress', 'cancelled', 'blocked', 'optional'] as const
export const sortKeys = ['file', 'due', 'priority', 'assignee', 'text'] as const

export type Format = (typeof formats)[number]

/** The flags of all commands; each command has some. */
export interface Flags extends Omit<SummaryOptions, 'today' | 'count' | 'prefix' | 'wording' | 'assignees'> {
  from?: Format
  /** The standard's name, not any label. */
  encoding?: string
  gfmOnly?: boolean
  boxless?: boolean
  today?: string
  quiet?: boolean
  out?: string
  scope?: Scope
  text?: 'plain' | 'markdown'
  count?: Count
  prefix?: string
  wording?: Record<string, Phrase>
  interactive?: boolean
  summary?: boolean
  title?: string
  lang?: string
  dir?: 'ltr' | 'rtl'
  json?: boolean
  state?: Array<(typeof states)[number]>
  assignee?: string[]
  tag?: string[]
  priority?: number[]
  due?: string
  dueBefore?: string
  dueAfter?: string
  ready?: boolean
  sort?: Array<(typeof sortKeys)[number]>
  rule?: Record<string, string>
  /** Who may be assigned, for `check`; the breakdown, for `summary`. */
  assignees?: string[] | boolean
  requireDone?: boolean
  frail?: boolean
  id?: string[]
  write?: boolean
  check?: boolean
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
