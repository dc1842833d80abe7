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

/** `--today`, or else the date where the user is. */
export function todayOf(flags: Flags): string {
  const now = new Date()
  return flags.today ?? new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10)
}
