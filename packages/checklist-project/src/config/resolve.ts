import {realpathSync} from 'node:fs'
import {dirname, join, relative, resolve} from 'node:path'
import {checkOptions, isRecord, type OptionCheck, quote, withDefaults} from 'checklist-format/internal/base'
import {calendarDate} from 'checklist-format/internal/dates'
import {settleSyntax} from 'checklist-format/internal/dialects'
import {describeError} from '../base/errors.js'
import {type Format, formats} from '../base/formats.js'
import {configName, findUp, rebasePattern} from '../base/paths.js'
import type {Settings} from '../base/settings.js'
import {toEncodingName} from '../input/legacy-encoding.js'
import {type Config, checkConfig} from './keys.js'
import {readConfig} from './read.js'

/** Where the project is and how to read it. The keys of the config can be given here too, and then take priority. */
export interface Options extends Config {
  /** The folder that paths start from. Default: the working folder of the process. */
  readonly cwd?: string | null | undefined
  /** The files, folders and globs to read. Default: the `files` of the config, or else `cwd`. */
  readonly paths?: readonly string[] | null | undefined
  /** The path of the config, or `false` to use none. Default: the nearest `checklist.config.json` from `cwd` upwards. */
  readonly config?: string | false | null | undefined
  /** The date that decides what is overdue, such as `'2027-03-01'`. Default: the local date. */
  readonly today?: string | null | undefined
  /** Read every file as this format. Default: the format of its extension. */
  readonly from?: Format | null | undefined
}

const optionChecks = {
  cwd: 'string',
  paths: {arrayOf: 'string'},
  config: {test: (value: unknown) => value === false || typeof value === 'string', expected: 'a path or `false`'},
  today: calendarDate,
  from: formats
} as const

/**
 * Check the options, read the config, and join the two.
 *
 * @param owner The function that errors name.
 */
export function resolveSettings(given: Options | null | undefined, owner = 'loadProject'): Settings {
  checkProjectOptions(owner, given)
  const options: Options = given ?? {}
  const cwd = resolve(options.cwd ?? '.')
  const realCwd = toRealFolder(cwd)

  const name = options.config ?? nearestConfig(cwd)
  const config = name ? readConfig(name, cwd) : {}
  const configPath = name ? resolve(cwd, name) : undefined
  const folder = configPath ? dirname(configPath) : cwd
  const merged = withDefaults<Config>(config, options)
  // Paths in the config start at its folder, and those in the options at `cwd`.
  const startOf = (key: 'files' | 'ignore' | 'cacheLocation'): string => (options[key] ? cwd : folder)
  const root = configPath ? realpathSync(folder) : (findUp('.git', realCwd) ?? realCwd)
  const {cache, cacheLocation} = merged
  const location = cacheLocation
    ? resolve(startOf('cacheLocation'), cacheLocation)
    : join(root, 'node_modules/.cache/checklist')

  return {
    ...mergeKeys(config, options),
    cwd,
    root,
    cache: cache ? location : undefined,
    configPath,
    files: merged.files?.map((pattern) => rebasePattern(pattern, startOf('files'), cwd)),
    ignore: merged.ignore?.length ? {folder: startOf('ignore'), patterns: merged.ignore} : undefined,
    from: options.from ?? undefined,
    today: options.today ?? undefined,
    shortcuts: process.env.CHECKLIST_SHORTCUTS !== 'off',
    native: process.env.CHECKLIST_PARSER !== 'remark'
  }
}

/** @param more The options that the owner has besides those of `loadProject`. */
export function checkProjectOptions(owner: string, given: unknown, more: Record<string, OptionCheck> = {}): void {
  if (isRecord(given)) checkConfig(owner, given, {...more, ...optionChecks})
  else checkOptions(owner, given, optionChecks)
}

type Keys = Omit<
  Settings,
  'cwd' | 'root' | 'cache' | 'configPath' | 'files' | 'ignore' | 'from' | 'today' | 'shortcuts' | 'native'
>

/** The settings that are not about paths. An option takes priority over the config. */
function mergeKeys(config: Config, options: Options): Keys {
  const merged = withDefaults<Config>(config, options)
  const syntaxOptions = {
    gfmOnly: merged.gfmOnly,
    boxless: merged.boxless,
    inherit: merged.inherit,
    headingIds: merged.headingIds,
    dialects: merged.dialects ?? undefined,
    boxes: {...config.boxes, ...options.boxes}
  }
  return {
    ...syntaxOptions,
    syntax: settleSyntax(syntaxOptions),
    encoding: typeof merged.encoding === 'string' ? toEncodingName(merged.encoding) : undefined,
    count: merged.count ?? undefined,
    assignees: merged.assignees ?? undefined,
    rules: merged.rules ? {...config.rules, ...options.rules} : undefined,
    summary: mergeSummary(config, options),
    refreshSummary: merged.refreshSummary === true,
    cascade: merged.cascade === true
  }
}

function toRealFolder(cwd: string): string {
  try {
    return realpathSync(cwd)
  } catch (error) {
    throw new Error(`Cannot use ${quote(cwd)} for \`cwd\`: ${describeError(error)}`)
  }
}

function nearestConfig(cwd: string): string | undefined {
  const folder = findUp(configName, cwd)
  return folder && relative(cwd, join(folder, configName))
}

/** An option takes priority over all of the config. Within each of the two, a key of `summary` takes priority over the general one. */
function mergeSummary(config: Config, options: Options): Settings['summary'] {
  return [config, options]
    .flatMap(({count, inherit, summary}) => [{count, inherit}, summary ?? {}])
    .reduce((merged, layer) => withDefaults(merged, layer), {})
}
