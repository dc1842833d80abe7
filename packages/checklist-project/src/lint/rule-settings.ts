import type {Options} from 'remark-lint-checklist'
import {type Settings as RuleSettings, toSettings} from 'remark-lint-checklist/internal'
import {type Settings, todayOf} from '../base/settings.js'

/**
 * The rules as `checklist check` runs them: the default rules are errors, and `overdue` can use the clock.
 *
 * @throws If a rule is unknown, or `unknown-assignee` is on with no `assignees`.
 */
export function toRuleSettings({
  rules,
  today,
  assignees
}: Pick<Settings, 'rules' | 'today' | 'assignees'>): RuleSettings {
  const needsDate = rules?.overdue && rules.overdue !== 'off'
  const options = {rules: rules as Options['rules'], today: needsDate ? todayOf({today}) : today, assignees}
  return toSettings(['error', options]) as RuleSettings
}
