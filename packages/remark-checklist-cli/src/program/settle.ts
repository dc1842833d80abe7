import {join, relative} from 'node:path'
import {quote} from 'checklist-format/internal/base'
import {readRelativeDate} from 'checklist-format/internal/dates'
import {type DialectName, settleSyntax} from 'checklist-format/internal/dialects'
import {failOnFile} from '../output/failure.js'
import {configName, readConfig} from '../project/config.js'
import {findUp} from '../project/root.js'
import {type Config, type Flags, todayOf} from './flags.js'

/** The flags as Commander gives them. */
interface Given extends Omit<Flags, 'config' | 'syntax' | 'seen'> {
  config?: string | false
  dialect?: DialectName[]
  box?: Flags['boxes']
}

const dateFlags = {due: '--due', dueBefore: '--due-before', dueAfter: '--due-after'}

/** Join the flags with the config, which they outrank, and work out their dates. Gives nothing after a failure. */
export async function settleFlags({config: path, dialect, box, ...given}: Given): Promise<Flags | undefined> {
  const folder = path === undefined ? findUp(configName) : undefined
  const name = folder ? relative('.', join(folder, configName)) : path
  let config: Config | undefined
  try {
    config = name ? await readConfig(name) : undefined
  } catch (error) {
    failOnFile(String(name), error)
    return
  }

  const {gfmOnly, boxless, inherit, encoding, count} = config ?? {}
  const dialects = dialect ?? config?.dialects
  const merged = {gfmOnly, boxless, inherit, encoding, count, ...given, dialects, boxes: {...config?.boxes, ...box}}
  const flags: Flags = {...merged, config, syntax: settleSyntax(merged), seen: dialects ? undefined : new Map()}
  if (flags.encoding !== undefined)
    flags.encoding = (await import('../input/legacy-encoding.js')).toEncodingName(flags.encoding)

  if (flags.today !== undefined) flags.today = toDate('--today', flags.today, todayOf({})).slice(0, 10)
  const dates = flags as object as Record<string, unknown>
  for (const [key, flag] of Object.entries(dateFlags))
    if (typeof dates[key] === 'string') dates[key] = toDate(flag, dates[key], todayOf(flags))
  return flags
}

function toDate(flag: string, text: string, today: string): string {
  const {value, expected} = readRelativeDate(text, today)
  if (value === undefined) throw new Error(`Unexpected ${quote(text)} for ${flag}, expected ${expected}`)
  return value
}
