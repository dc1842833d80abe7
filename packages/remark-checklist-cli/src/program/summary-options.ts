import {type Phrase, withDefaults} from 'checklist-format/internal/base'
import {InvalidArgumentError, Option} from 'commander'
import type {SummaryOptions} from 'mdast-util-checklist'
import {checkSummaryOptions} from 'mdast-util-checklist/internal/summary'
import {type Flags, todayOf} from './flags.js'
import {choice, inheritOptions, listOf} from './options.js'

export interface SummaryFlags extends Omit<SummaryOptions, 'today' | 'wording' | 'prefix' | 'count' | 'inherit'> {
  prefix?: string | undefined
  wording?: Record<string, Phrase>
}

export function summaryLayoutOptions(): Option[] {
  const depth = (value: string): number => Number(choice(['1', '2', '3', '4', '5', '6'])(value))
  return [
    new Option('--heading <pattern>', 'heading of the summary (default: "(checklist|tasks?) summary")'),
    new Option('--min-depth <depth>', 'hide entries for higher headings').argParser(depth),
    new Option('--max-depth <depth>', 'hide entries for deeper headings').argParser(depth),
    new Option('--skip <pattern>', 'hide entries for these headings'),
    new Option('--parents <types>', 'types of node whose headings are used (default: root)').argParser(listOf(String)),
    new Option('--ordered', 'number the entries'),
    new Option('--no-tight', 'put blank lines between entries'),
    new Option('--overdue', 'add overdue counts'),
    new Option('--next-due', 'add the next due date'),
    new Option('--open-tasks', 'list the open tasks'),
    new Option('--assignees', 'list progress by assignee'),
    ...inheritOptions()
  ]
}

export function wordingOption(): Option {
  return new Option('--wording <key=phrase>', 'replace a phrase; may repeat').argParser(
    (value, previous: object = {}) => {
      const equals = value.indexOf('=')
      if (equals < 1) throw new InvalidArgumentError('Expected `key=phrase`.')
      return {...previous, [value.slice(0, equals)]: value.slice(equals + 1)}
    }
  )
}

const plainKeys = [
  'heading',
  'minDepth',
  'maxDepth',
  'skip',
  'parents',
  'ordered',
  'tight',
  'prefix',
  'nextDue',
  'openTasks',
  'assignees',
  'overdue'
] as const

/** The options that the config and the flags give. The clock is read only for `overdue`, so that `summary --check` does not start to fail overnight. */
export function toSummaryOptions(flags: Flags & SummaryFlags): SummaryOptions {
  const {config} = flags
  const given = Object.fromEntries(plainKeys.map((key) => [key, flags[key]])) as SummaryOptions
  // The config's own `count` and `inherit` are among the flags, and yield to those of its `summary`.
  const [count, inherit] = (['count', 'inherit'] as const).map((key) =>
    flags[key] === config?.[key] ? (config?.summary?.[key] ?? flags[key]) : flags[key]
  )
  const options = {
    ...withDefaults({...config?.summary}, {...given, count, inherit, today: flags.today}),
    wording: {...config?.summary?.wording, ...flags.wording}
  }
  const result = {
    ...options,
    overdue: options.overdue === true,
    today: options.today ?? (options.overdue ? todayOf(flags) : undefined)
  }
  checkSummaryOptions('checklist', result)
  return result
}
