import {quote} from 'checklist-format/internal/base'
import {readRelativeDate} from 'checklist-format/internal/dates'
import type {Options} from 'checklist-project'
import {resolveSettings, todayOf} from 'checklist-project/internal'
import type {Run} from '../output/run.js'

/** The flags that the user gave, as Commander names them. */
interface Flags
  extends Pick<
    Options,
    'config' | 'from' | 'encoding' | 'gfmOnly' | 'boxless' | 'inherit' | 'count' | 'refreshSummary'
  > {
  dialect?: Options['dialects']
  box?: Options['boxes']
  today?: string
  quiet?: boolean
}

const dateFlags = {due: '--due', dueBefore: '--due-before', dueAfter: '--due-after'}

/** Turn the flags into plain options: those of the project, which go into the run, and those of the command. */
export function toOptions(flags: Flags): {run: Run; options: object} {
  const {config, from, encoding, gfmOnly, boxless, inherit, count, refreshSummary, dialect, box, today, quiet, ...own} =
    flags
  const date = today === undefined ? undefined : toDate('--today', today, todayOf({})).slice(0, 10)
  const options: Options = {
    config,
    from,
    encoding,
    gfmOnly,
    boxless,
    inherit,
    count,
    refreshSummary,
    dialects: dialect,
    boxes: box,
    today: date
  }
  const settings = resolveSettings(options, 'checklist')

  const values: Record<string, unknown> = own
  for (const [key, flag] of Object.entries(dateFlags))
    if (typeof values[key] === 'string') values[key] = toDate(flag, values[key], todayOf(settings))
  return {run: {options, settings, quiet: quiet === true, hints: []}, options: values}
}

function toDate(flag: string, text: string, today: string): string {
  const {value, expected} = readRelativeDate(text, today)
  if (value === undefined) throw new Error(`Unexpected ${quote(text)} for ${flag}, expected ${expected}`)
  return value
}
