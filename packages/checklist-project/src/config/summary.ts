import {type Phrase, withDefaults} from 'checklist-format/internal/base'
import type {SummaryOptions} from 'mdast-util-checklist'
import {checkSummaryOptions} from 'mdast-util-checklist/internal/summary'
import {type Settings, todayOf} from '../base/settings.js'

/** The options of the summary that a command has flags for. */
export interface SummaryLayout extends Omit<SummaryOptions, 'today' | 'wording' | 'count' | 'inherit'> {
  wording?: Record<string, Phrase> | undefined
}

const layoutKeys = [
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

/** Join a command's options with the config. The clock is read only for `overdue`, so that `summary --check` does not start to fail overnight. */
export function toSummaryOptions(layout: SummaryLayout, settings: Settings): SummaryOptions {
  const given = Object.fromEntries(layoutKeys.map((key) => [key, layout[key]]))
  const options = withDefaults(settings.summary, {...given, today: settings.today})
  const result = {
    ...options,
    wording: {...settings.summary.wording, ...layout.wording},
    overdue: options.overdue === true,
    today: options.today ?? (options.overdue ? todayOf(settings) : undefined)
  }
  checkSummaryOptions('checklist', result)
  return result
}
