import {existsSync} from 'node:fs'
import {homedir} from 'node:os'
import {dirname, join, relative} from 'node:path'
import type {Settings as RuleSettings} from 'remark-lint-checklist/internal'
import {describeError} from '../base/errors.js'
import {configName, findUp, isOutside} from '../base/paths.js'
import type {Settings} from '../base/settings.js'
import {resolveSettings} from '../config/resolve.js'
import {createMatcher} from '../input/glob.js'
import {readIfAble} from '../input/repository.js'
import {createLinker, type Linker} from './linker.js'
import {toRuleSettings} from './rule-settings.js'

/** What a linter keeps of one project from file to file. */
export interface Workspace {
  /** The defaults, if the config is not valid. */
  settings: Settings
  rules: RuleSettings
  /** Why the config cannot be used. */
  configError: string | undefined
  isIgnored(path: string): boolean
  linker: Linker
  /** Whether this file should get a message that is about the whole project, so that a run shows it only once. */
  shouldTell(message: string, path: string): boolean
}

type Setup = Pick<Workspace, 'settings' | 'rules' | 'configError'>

// Linters call a rule for one file at a time, and give it nothing that lasts for the whole run.
const workspaces = new Map<string, {configText: string | undefined; workspace: Workspace}>()

/** A pause of this many milliseconds between two files means that a new run has started, as in an editor. */
const pauseBetweenRuns = 2000

/** The project of a file. The config is read each time, so that an editor sees a change at once. */
export function workspaceOf(path: string, cwd: string): Workspace {
  const configFolder = findUp(configName, dirname(path))
  const folder = configFolder ?? folderWithoutConfig(path, cwd)
  const configText = configFolder && readIfAble(join(configFolder, configName))
  const known = workspaces.get(folder)
  if (known && known.configText === configText) return known.workspace

  const setup = readSetup(folder, configFolder !== undefined)
  const {ignore} = setup.settings
  const workspace = {
    ...setup,
    isIgnored: ignore ? createMatcher(ignore.patterns, ignore.folder) : () => false,
    linker: createLinker(setup.settings),
    shouldTell: createTeller()
  }
  workspaces.set(folder, {configText, workspace})
  return workspace
}

/** The working folder, as for `checklist check .`. An editor's working folder can be anywhere, or far too large to search. */
function folderWithoutConfig(path: string, cwd: string): string {
  const isUsable = !isOutside(relative(cwd, path)) && cwd !== dirname(cwd) && cwd !== homedir() && existsSync(cwd)
  // The file may be unsaved, in a folder that does not exist yet.
  return isUsable ? cwd : (findUp('.git', dirname(path)) ?? findUp('.', dirname(path)) ?? cwd)
}

function readSetup(cwd: string, hasConfig: boolean): Setup {
  try {
    const resolved = resolveSettings({cwd, config: hasConfig && configName})
    // With no dialect named, reading a file also looks for signs of one, which only the command reports.
    const settings = {...resolved, dialects: resolved.dialects ?? []}
    return {settings, rules: toRuleSettings(settings), configError: undefined}
  } catch (error) {
    const {line, column, reason = describeError(error)} = error as {line?: number; column?: number; reason?: string}
    const place = join(cwd, configName) + (line ? `:${line}:${column}` : '')
    const settings = resolveSettings({cwd, config: false})
    return {settings, rules: toRuleSettings(settings), configError: `${place}: ${reason}`}
  }
}

/** The first file of a run gets the message. It gets it again whenever it is linted again, as `--fix` and editors do. */
function createTeller(): Workspace['shouldTell'] {
  const told = new Map<string, {path: string; time: number}>()
  return (message, path) => {
    const time = Date.now()
    const last = told.get(message)
    const recipient = last && time - last.time < pauseBetweenRuns ? last.path : path
    told.set(message, {path: recipient, time})
    return recipient === path
  }
}
