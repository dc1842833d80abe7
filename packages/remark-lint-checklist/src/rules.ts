import {
  doneBeforeAfter,
  openSubtasks,
  overdue,
  recurrence,
  requireAssignee,
  requireDone,
  requireDue,
  type TaskCheck,
  unknownAssignee
} from './task-checks.js'

export interface Rule {
  /**
   * The severity in `checklist check` when the user sets none. A new rule starts as `warn`, so that an upgrade does not
   * fail a check that passed before.
   */
  severity: 'error' | 'warn' | 'off'
  /** ESLint and markdownlint show this beside the name of the rule. */
  description: string
  /** Runs on each task. A rule without it reports the problems with its name that were found while the file was read. */
  check?: TaskCheck
}

/** Every rule. The remark plugin, `checklist check`, the ESLint plugin and the markdownlint rules all follow this table. */
const table = {
  'malformed-field': {severity: 'error', description: 'Fields must have a valid value'},
  'repeated-field': {severity: 'error', description: 'Fields that take one value must not be repeated'},
  'escaped-field': {severity: 'error', description: 'Fields must not be escaped'},
  'malformed-box': {severity: 'error', description: 'A space and text must follow a box'},
  'empty-task': {severity: 'error', description: 'Tasks must have text'},
  'repeated-id': {severity: 'error', description: 'Ids must be unique'},
  'unknown-after': {severity: 'error', description: 'Dependencies must name a task that exists'},
  'dependency-cycle': {severity: 'error', description: 'Tasks must not wait for each other'},
  'done-before-after': {
    severity: 'error',
    description: 'Done tasks must not wait for an open task',
    check: doneBeforeAfter
  },
  'open-subtasks': {severity: 'error', description: 'Done tasks must not have open subtasks', check: openSubtasks},
  recurrence: {severity: 'error', description: 'Recurring tasks must repeat predictably', check: recurrence},
  'unread-task': {severity: 'warn', description: 'Lines that look like tasks should be tasks'},
  'suspect-field': {severity: 'warn', description: 'Fields should have no typos'},
  'suspect-title': {severity: 'warn', description: 'Signatures should not be read as titles'},
  'ambiguous-id': {severity: 'warn', description: 'Numbers of tasks should not be used twice in a file'},
  'merge-conflict': {severity: 'warn', description: 'Merge conflicts should be resolved'},
  'malformed-view': {severity: 'warn', description: 'Views should be valid'},
  overdue: {severity: 'off', description: 'Open tasks must not be overdue', check: overdue},
  'require-assignee': {severity: 'off', description: 'Open tasks must have an assignee', check: requireAssignee},
  'require-due': {severity: 'off', description: 'Open tasks must have a due date', check: requireDue},
  'unknown-assignee': {severity: 'off', description: 'Assignees must be on the list', check: unknownAssignee},
  'require-done': {severity: 'off', description: 'Required tasks must be done', check: requireDone},
  'gfm-box': {severity: 'off', description: 'Boxes must be ones that GitHub renders'}
} satisfies Record<string, Rule>

export type RuleName = keyof typeof table

export const rules: Readonly<Record<RuleName, Rule>> = table

export const ruleNames = Object.keys(table) as RuleName[]
