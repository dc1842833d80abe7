import type {SyntaxOptions} from 'checklist-format/internal/dialects'
import type {Count} from 'checklist-format/internal/model'
import type {Syntax} from 'checklist-format/internal/syntax'
import type {SummaryOptions} from 'mdast-util-checklist'
import type {Format} from './formats.js'
import type {Source} from './model.js'

/** The options joined with the config. Everything but `syntax` is plain data. */
export interface Settings extends SyntaxOptions {
  cwd: string
  /** The real path of the config's folder, or else of the git repository, or else of `cwd`. */
  root: string
  /** The absolute path of the config, if there is one. */
  configPath: string | undefined
  /** Paths and globs from `cwd`. */
  files: string[] | undefined
  /** On a site, the files of one language and version. They take the place of `files`. */
  sources?: readonly Source[] | undefined
  ignore: {folder: string; patterns: readonly string[]} | undefined
  syntax: Syntax
  from: Format | undefined
  /** A name of the WHATWG Encoding Standard. */
  encoding: string | undefined
  count: Count | undefined
  /** Only set where a date was given; see `todayOf`. */
  today: string | undefined
  assignees: readonly string[] | undefined
  rules: Readonly<Record<string, string>> | undefined
  summary: SummaryOptions
  refreshSummary: boolean
  cascade: boolean
  /** The absolute path of the folder of the cache, if that is turned on. */
  cache: string | undefined
  /** Whether to skip work that cannot change a result. `CHECKLIST_SHORTCUTS=off` turns this off, so that a test can compare the results. */
  shortcuts: boolean
  /** Whether to try the native parser. `CHECKLIST_PARSER=remark` turns this off. */
  native: boolean
}

/** The given date, or else the local time with its offset. The first ten characters are always the date. */
export function todayOf({today}: {today?: string | undefined}): string {
  if (today) return today
  const now = new Date()
  const east = -now.getTimezoneOffset()
  const clock = (milliseconds: number): string => new Date(milliseconds).toISOString()
  return (
    clock(now.getTime() + east * 60_000).slice(0, 19) +
    (east < 0 ? '-' : '+') +
    clock(Math.abs(east) * 60_000).slice(11, 16)
  )
}
