import {checkOptions, isRecord, type OptionCheck} from 'checklist-format/internal/base'
import {type SyntaxOptions, syntaxChecks} from 'checklist-format/internal/dialects'
import {type Count, counts} from 'checklist-format/internal/model'
import type {SummaryOptions} from 'mdast-util-checklist'
import {checkSummaryOptions} from 'mdast-util-checklist/internal/summary'
import {ruleNames} from 'remark-lint-checklist/internal'
import {toEncodingName} from '../input/legacy-encoding.js'

/** The keys of `checklist.config.json`. The command's `config.schema.json` describes them for editors. */
export interface Config extends SyntaxOptions {
  /** The paths and globs of the project's files. Default: the working folder. */
  readonly files?: readonly string[] | null | undefined
  /** Paths and globs to leave out. Default: none. */
  readonly ignore?: readonly string[] | null | undefined
  /** The encoding of files that are not Unicode. Default: `'windows-1252'`. */
  readonly encoding?: string | null | undefined
  /** Which tasks count as progress. Default: `'all'`. */
  readonly count?: Count | null | undefined
  /** Who may be assigned. Default: anyone. */
  readonly assignees?: readonly string[] | null | undefined
  /** The severity of lint rules, by name. Default: none is changed. */
  readonly rules?: Readonly<Record<string, 'off' | 'warn' | 'error'>> | null | undefined
  /** The options of the progress summary. Default: none. */
  readonly summary?: SummaryOptions | null | undefined
  /** Whether each edit also updates a summary that is in the file. Default: `false`. */
  readonly refreshSummary?: boolean | null | undefined
  /** Whether `done` and `undo` also change the subtasks and parents of a task. Default: `false`. */
  readonly cascade?: boolean | null | undefined
  /** Whether to keep what was read from each file on disk, so that only changed files are parsed again. Default: `false`. */
  readonly cache?: boolean | null | undefined
  /** The folder of the cache. Default: `node_modules/.cache/checklist` in the folder of the project. */
  readonly cacheLocation?: string | null | undefined
}

const configChecks: Record<keyof Config, OptionCheck> = {
  files: {arrayOf: 'string'},
  ignore: {arrayOf: 'string'},
  ...syntaxChecks,
  encoding: 'string',
  count: counts,
  assignees: {arrayOf: 'string'},
  rules: 'object',
  summary: 'object',
  refreshSummary: 'boolean',
  cascade: 'boolean',
  cache: 'boolean',
  cacheLocation: 'string'
}

/**
 * Check the keys of a config one at a time, so that an error can be given the place of its key.
 *
 * @param otherChecks The keys that are allowed besides those of `Config`.
 * @param at Runs the check of one key, which is given as a path.
 */
export function checkConfig(
  owner: string,
  config: object,
  otherChecks: Record<string, OptionCheck>,
  at: (keys: string[], check: () => unknown) => unknown = (_, check) => check()
): void {
  for (const [key, value] of Object.entries(config)) {
    at([key], () => checkOptions(owner, {[key]: value}, {...otherChecks, ...configChecks}))
    if (key === 'encoding' && value) at([key], () => toEncodingName(String(value)))
    for (const [name, inner] of Object.entries(isRecord(value) ? value : {}))
      at([key, name], () => checkInner(key, name, inner))
  }
}

function checkInner(key: string, name: string, value: unknown): void {
  // `overdue` needs a date, and a project always has one.
  if (key === 'summary') checkSummaryOptions('summary', {today: '2000-01-01', [name]: value})
  if (key === 'rules') {
    const severity = ['off', 'warn', 'error']
    checkOptions('rules', {[name]: value}, Object.fromEntries(ruleNames.map((rule) => [rule, severity])))
  }
}
