import {quote} from 'checklist-format/internal/base'
import {readRelativeDate} from 'checklist-format/internal/dates'
import type {Options} from 'checklist-project'
import {resolveSettings, todayOf} from 'checklist-project/internal'
import {listFieldFlags} from '../flags/fields.js'
import type {Run} from '../output/run.js'

/** The flags that the user gave, as Commander names them. */
interface Flags
  extends Pick<
    Options,
    | 'config'
    | 'from'
    | 'encoding'
    | 'gfmOnly'
    | 'boxless'
    | 'headingIds'
    | 'inherit'
    | 'count'
    | 'refreshSummary'
    | 'cascade'
    | 'cache'
    | 'cacheLocation'
  > {
  dialect?: Options['dialects']
  box?: Options['boxes']
  today?: string
  quiet?: boolean
}

const dateFlags = ['due-before', 'due-after', ...listFieldFlags().flatMap(({name, date}) => (date ? name : []))]

/** Turn the flags into plain options: those of the project, which go into the run, and those of the command. */
export function toOptions(flags: Flags): {run: Run; options: object} {
  const {
    config,
    from,
    encoding,
    gfmOnly,
    boxless,
    headingIds,
    inherit,
    count,
    refreshSummary,
    cascade,
    cache,
    cacheLocation,
    dialect,
    box,
    today,
    quiet,
    ...own
  } = flags
  const date = today === undefined ? undefined : toDate('--today', today, todayOf({})).slice(0, 10)
  const options: Options = {
    config,
    from,
    encoding,
    gfmOnly,
    boxless,
    headingIds,
    inherit,
    count,
    refreshSummary,
    cascade,
    cache,
    cacheLocation,
    dialects: dialect,
    boxes: box,
    today: date
  }
  const settings = resolveSettings(options, 'checklist')

  const values: Record<string, unknown> = own
  for (const name of dateFlags) {
    const key = name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase())
    if (typeof values[key] === 'string') values[key] = toDate(`--${name}`, values[key], todayOf(settings))
  }
  return {run: {options, settings, quiet: quiet === true, hints: []}, options: values}
}

function toDate(flag: string, text: string, today: string): string {
  const {value, expected} = readRelativeDate(text, today)
  if (value === undefined) throw new Error(`Unexpected ${quote(text)} for ${flag}, expected ${expected}`)
  return value
}
