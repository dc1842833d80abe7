import {readFileSync} from 'node:fs'
import {basename, relative, resolve} from 'node:path'
import type {RuleName} from 'remark-lint-checklist'
import {
  type Finding,
  fixAll,
  type Reader,
  type Settings as RuleSettings,
  ruleNames,
  runRules,
  withSafeFixes
} from 'remark-lint-checklist/internal'
import {toFailure} from '../base/errors.js'
import {formatOfPath} from '../base/formats.js'
import type {ProjectFile} from '../base/model.js'
import {toRealPath} from '../base/paths.js'
import {todayOf} from '../base/settings.js'
import type {Input} from '../input/read.js'
import {readProjectFile} from '../project/file.js'
import {maskSyntax} from './syntax-mask.js'
import {type Workspace, workspaceOf} from './workspace.js'

/** The result of linting one text, for a linter that asks for it rule by rule. */
export interface Review {
  /** Whether a broken config or a broken file keeps the rules from running. */
  isBroken: boolean
  /** Why the file cannot be checked. Only the first call returns it, so that only one rule reports it. */
  takeFailures(): Finding[]
  /** @param isAsked Whether the linter's own config turns the rule on. That is enough for an opt-in rule, unless our config turns it off. */
  findings(name: RuleName, isAsked: boolean): Finding[]
  /** The text after repeating the fixes of some rules until none is left. Fixes that span lines are left out, so the lines keep their numbers. */
  fixWithinLines(names: readonly RuleName[]): string
  /** Whether an offset is in a box, a field or the front matter, where brackets are not meant as a link. */
  isChecklistSyntax(offset: number): boolean
  /** Whether the saved file starts with a byte-order mark, which linters remove from the text. */
  isSavedWithMark(): boolean
  /** The file name of the program that is running, such as `markdownlint-cli2`. */
  program: string
}

export const setupDescription = 'The config and the file must be readable'

/**
 * Lint a text as `checklist check` would if it were saved at a path, with the nearest config.
 *
 * @param fileName A path that is absolute or starts at `cwd`. The file need not exist.
 * @param text Without a byte-order mark.
 */
export function reviewText(fileName: string, text: string, cwd = process.cwd()): Review {
  const path = resolve(cwd, fileName)
  const workspace = workspaceOf(path, cwd)
  const {settings, configError, shouldTell} = workspace
  const isChecked = !configError && !workspace.isIgnored(path)
  const rules = withOptInRules(workspace)
  const failures: Finding[] = []
  let file: ProjectFile | undefined
  let mask: Uint8Array | undefined

  if (configError && shouldTell(configError, path))
    failures.push(toFinding(`Cannot check checklists, because the config is not valid. ${configError}`))
  try {
    file = readText(path, text, workspace)
  } catch (error) {
    const {reason, point} = toFailure(path, error)
    if (isChecked)
      failures.push(
        toFinding(`Cannot check the checklists of this file. ${reason}`, point && {start: point, end: point})
      )
  }
  const read: Reader = (current, use) =>
    workspace.linker(current === text && file ? file : readText(path, current, workspace), use)
  const lint = (current: string, chosen: RuleSettings): Finding[] =>
    withSafeFixes(
      read(current, (linked) => runRules(linked, chosen)),
      current,
      read,
      workspace.rules
    )
  const all = file && isChecked ? lint(text, rules) : []

  return {
    isBroken: Boolean(configError) || !file,
    program: basename(process.argv[1] ?? ''),
    isSavedWithMark: () => startsWithByteOrderMark(path),
    takeFailures: () => failures.splice(0),
    findings(name, isAsked) {
      if (!isChecked || !rules.severities.get(name) || !(isAsked || workspace.rules.severities.get(name))) return []
      if (name === 'unknown-assignee' && !settings.assignees)
        return shouldTell(name, path)
          ? [toFinding('This rule needs a list of `assignees` in `checklist.config.json`')]
          : []
      const id = `checklist-${name}`
      return all.filter(({ruleId}) => ruleId === id)
    },
    fixWithinLines(names) {
      const isWanted = ({ruleId, place}: Finding): boolean =>
        place?.start.line === place?.end.line && names.some((name) => ruleId === `checklist-${name}`)
      return fixAll(text, (current) => (current === text ? all : lint(current, workspace.rules)).filter(isWanted)).text
    },
    isChecklistSyntax(offset) {
      // Without the config, any bracket could belong to a dialect.
      if (configError) return true
      mask ??= file && maskSyntax(file, text, settings)
      return mask?.[offset] === 1
    }
  }
}

let lastAsked: {path: string; workspace: Workspace} | undefined

/** The severity that a rule has in `checklist check` for the file at an absolute path. */
export function configuredSeverity(path: string, name: RuleName): 'off' | 'warn' | 'error' {
  // ESLint asks about every rule in a row. The answer is kept only for that long, as the config can change.
  if (lastAsked?.path !== path) {
    lastAsked = {path, workspace: workspaceOf(path, process.cwd())}
    queueMicrotask(() => {
      lastAsked = undefined
    })
  }
  const {rules, configError} = lastAsked.workspace
  // A broken config may turn on any rule, and ESLint would remove the comments that silence a rule that does not run.
  return (['off', 'warn', 'error'] as const)[rules.severities.get(name) || Number(Boolean(configError))] ?? 'off'
}

/** Every rule runs unless the config turns it off, because the linter decides only later which it wants. */
function withOptInRules({settings, rules}: Workspace): RuleSettings {
  const severities = new Map(ruleNames.map((name) => [name, settings.rules?.[name] === 'off' ? 0 : 1]))
  return {...rules, severities, today: todayOf(settings)}
}

function readText(path: string, text: string, {settings}: Workspace): ProjectFile {
  const format = formatOfPath(path) === 'mdx' ? 'mdx' : 'markdown'
  const input = {
    name: relative(settings.cwd, path),
    path,
    realPath: toRealPath(path),
    named: true,
    text,
    format
  } as Input
  return readProjectFile(input, settings, {lint: true, text: true})
}

function toFinding(reason: string, place?: Finding['place']): Finding {
  return {ruleId: 'checklist-setup', reason, place, fatal: true, fix: undefined}
}

function startsWithByteOrderMark(path: string): boolean {
  try {
    return readFileSync(path, 'utf8').startsWith('\uFEFF')
  } catch {
    // The text was passed as a string, and has no file.
    return false
  }
}
