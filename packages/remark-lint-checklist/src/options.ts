import {checkOptions, isRecord, personKey} from 'checklist-format/internal/base'
import {calendarDate} from 'checklist-format/internal/dates'
import {type RuleName, ruleNames, rules} from './rules.js'
import type {CheckSettings} from './task-checks.js'

/** As in `remark-lint`. */
export type Severity = 'off' | 'warn' | 'error' | 'on' | 0 | 1 | 2 | boolean

export interface Options {
  /** The severity of single rules. Default: the opt-in rules are off, and the others warn. */
  readonly rules?: Readonly<Partial<Record<RuleName, Severity | null | undefined>>> | null | undefined
  /** The date, such as `'2027-03-01'`. Turns `overdue` on. Default: none. */
  readonly today?: string | null | undefined
  /** Who may be assigned. Turns `unknown-assignee` on. Default: anyone. */
  readonly assignees?: readonly string[] | null | undefined
}

/** Options, a severity for all the rules that are on, or both in an array, as for any `remark-lint` rule. */
export type Config = Options | Severity | readonly [severity: Severity, options?: Options | null | undefined]

export interface Settings extends CheckSettings {
  /** By rule name: `0` is off, `1` is a warning, and `2` is an error. */
  severities: Map<string, number>
}

const levels = new Map<unknown, number>([
  ['off', 0],
  [0, 0],
  [false, 0],
  ['warn', 1],
  ['on', 1],
  [1, 1],
  [true, 1],
  ['error', 2],
  [2, 2]
])
const severity = {test: (value: unknown) => levels.has(value), expected: '`off`, `warn` or `error`'}
const names = {
  test: (value: unknown) => Array.isArray(value) && value.every((name) => typeof name === 'string'),
  expected: 'an array of strings'
}

export const optionChecks = {rules: 'object', today: calendarDate, assignees: names} as const

/** Check a config and work out the severity of each rule. Returns `undefined` if the whole plugin is off. */
export function toSettings(config: Config | null | undefined): Settings | undefined {
  const [overall, options] = splitConfig(config)
  checkOptions('remark-lint-checklist', {severity: overall}, {severity})
  checkOptions('remark-lint-checklist', options, optionChecks)
  checkOptions('rules', options?.rules, Object.fromEntries(ruleNames.map((name) => [name, severity])))

  const level = levels.get(overall ?? 'warn') as number
  if (level === 0) return
  const today = options?.today ?? undefined
  const assignees = options?.assignees ?? undefined
  const defaults = new Map<string, number>(
    ruleNames.map((name) => [name, {error: level, warn: 1, off: 0}[rules[name].severity]])
  )
  if (today) defaults.set('overdue', level)
  if (assignees) defaults.set('unknown-assignee', level)
  const severities = new Map(
    ruleNames.map((name) => [name, levels.get(options?.rules?.[name]) ?? (defaults.get(name) as number)])
  )

  if (severities.get('overdue') && !today)
    throw new TypeError(`Unexpected rule \`overdue\` without \`today\`, expected ${calendarDate.expected}`)
  if (severities.get('unknown-assignee') && !assignees)
    throw new TypeError(`Unexpected rule \`unknown-assignee\` without \`assignees\`, expected ${names.expected}`)
  return {severities, today, assignees: assignees && new Map(assignees.map((name) => [personKey(name), name]))}
}

function splitConfig(config: Config | null | undefined): [Severity?, Options?] {
  if (Array.isArray(config)) return config as [Severity, Options?]
  return isRecord(config) ? ['warn', config] : [config as Severity]
}
