import {checkOptions, isRecord, type OptionCheck, object} from 'checklist-format/internal/base'
import {calendarDate} from 'checklist-format/internal/dates'
import {defaultRules, type RuleName, type RuleSettings, ruleNames, warningRules} from './rules.js'

/** As in `remark-lint`. */
export type Severity = 'off' | 'warn' | 'error' | 'on' | 0 | 1 | 2 | boolean

export interface Options {
  /** The severity of single rules. Default: the default rules warn, the others are off. */
  readonly rules?: Readonly<Partial<Record<RuleName, Severity | null | undefined>>> | null | undefined
  /** The date, such as `'2027-03-01'`. Turns `overdue` on. Default: none. */
  readonly today?: string | null | undefined
  /** Who may be assigned. Turns `unknown-assignee` on. Default: anyone. */
  readonly assignees?: readonly string[] | null | undefined
}

/** Options, or as for any `remark-lint` rule, the severity of all rules that are on, with or without options. */
export type Config = Options | Severity | readonly [severity: Severity, options?: Options | null | undefined]

export interface Settings extends RuleSettings {
  /** `1` warns, `2` is an error. */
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
const severity: OptionCheck = {test: (value) => levels.has(value), expected: '`off`, `warn` or `error`'}
const names: OptionCheck = {
  test: (value) => Array.isArray(value) && value.every((name) => typeof name === 'string'),
  expected: 'an array of strings'
}

/** `undefined` where the whole plugin is off. */
export function toSettings(config: Config | null | undefined): Settings | undefined {
  const [overall, options] = (Array.isArray(config) ? config : isRecord(config) ? ['warn', config] : [config]) as [
    Severity?,
    Options?
  ]
  checkOptions('remark-lint-checklist', {severity: overall}, {severity})
  checkOptions('remark-lint-checklist', options, {rules: object, today: calendarDate, assignees: names})
  checkOptions('rules', options?.rules, Object.fromEntries(ruleNames.map((name) => [name, severity])))

  const level = levels.get(overall ?? 'warn') as number
  if (level === 0) return
  const today = options?.today ?? undefined
  const assignees = options?.assignees ?? undefined
  const on: RuleName[] = [
    ...defaultRules,
    ...(today ? ['overdue' as const] : []),
    ...(assignees ? ['unknown-assignee' as const] : [])
  ]
  const severities = new Map(
    ruleNames.map((name) => [
      name,
      levels.get(options?.rules?.[name]) ??
        (on.includes(name) ? level : Number(warningRules.some((rule) => rule === name)))
    ])
  )

  if (severities.get('overdue') && !today)
    throw new TypeError(`Unexpected rule \`overdue\` without \`today\`, expected ${calendarDate.expected}`)
  if (severities.get('unknown-assignee') && !assignees)
    throw new TypeError(`Unexpected rule \`unknown-assignee\` without \`assignees\`, expected ${names.expected}`)
  return {severities, today, assignees: assignees && new Set(assignees)}
}
