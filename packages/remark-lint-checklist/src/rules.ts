import type {TextProblem} from 'checklist-format'
import {inOrder, listAlternatives, personKey, quote} from 'checklist-format/internal/base'
import {
  countOpenBelow,
  type Item,
  isOpen,
  isOverdue,
  isRequired,
  placeOf,
  type Section
} from 'checklist-format/internal/model'
import {readRule, skipsShortMonths} from 'checklist-format/internal/recurrence'
import type {Suspects} from 'mdast-util-checklist/internal/suspects'

export const defaultRules = [
  'malformed-field',
  'repeated-field',
  'escaped-field',
  'malformed-box',
  'empty-task',
  'repeated-id',
  'unknown-after',
  'dependency-cycle',
  'done-before-after',
  'open-subtasks',
  'recurrence'
] as const

/** On by default too, but errors only where they are named, so that a new release fails no check that passed. */
export const warningRules = ['unread-task', 'suspect-field', 'suspect-title'] as const

export const ruleNames = [
  ...defaultRules,
  ...warningRules,
  'overdue',
  'require-assignee',
  'require-due',
  'unknown-assignee',
  'require-done',
  'gfm-box'
] as const

export type RuleName = (typeof ruleNames)[number]

export interface RuleSettings {
  today: string | undefined
  assignees: ReadonlySet<string> | undefined
}

export interface Problem extends TextProblem {
  /** Never more than a warning. */
  mild?: boolean | undefined
}

type Rule = (
  item: Item,
  settings: RuleSettings
) => [reason: string, place?: TextProblem['place'], mild?: true] | undefined

/** The other rules are what reading the model has found. */
const itemRules: Partial<Record<RuleName, Rule>> = {
  'done-before-after'(item) {
    const {target, place} =
      (item.done && !item.group && item.dependencies.find(({target}) => target && isOpen(target))) || {}
    if (target)
      return [
        `Unexpected done task that comes after the open task ${quote(target.text)}, expected that one to be done first`,
        place
      ]
  },
  'open-subtasks'(item) {
    const open = item.done && !item.group ? countOpenBelow(item) : 0
    if (open > 0)
      return [
        `Unexpected done task with ${open} open ${open === 1 ? 'subtask' : 'subtasks'}, expected its required subtasks to be done`
      ]
  },
  recurrence(item) {
    const {recur, scheduled, start, due = scheduled ?? start} = item.values
    const rule = recur && readRule(recur).value
    if (!rule) return
    if (!due && !rule.whenDone)
      return ['Unexpected recurrence with no due date, expected a `[dd:]` to repeat from', placeOf(item, 'recur')]
    if (due && !rule.clamps && !rule.whenDone && skipsShortMonths(rule, due))
      return [
        'Unexpected recurrence that skips short months, expected a day that each of its months has',
        placeOf(item, 'recur')
      ]
    if (rule.count && rule.until)
      return [
        'Unexpected recurrence with both `COUNT` and `UNTIL`, expected one of them, as calendars do',
        placeOf(item, 'recur'),
        true
      ]
    if (rule.frequency === 'WEEKLY' && rule.monthDays.length > 0)
      return [
        'Unexpected weekly recurrence with `BYMONTHDAY`, expected a monthly one, as calendars do',
        placeOf(item, 'recur'),
        true
      ]
  },
  overdue(item, {today}) {
    if (isOverdue(item, today))
      return [
        `Unexpected open task that was due on \`${item.values.due}\`, expected it to be done or due on \`${today?.slice(0, 10)}\` or later`,
        placeOf(item, 'due')
      ]
  },
  'require-assignee'(item) {
    if (isToDo(item) && !item.values.assignee) return ['Unexpected open task with no assignee, expected an `[a:]`']
  },
  'require-due'(item) {
    if (isToDo(item) && !item.values.due) return ['Unexpected open task with no due date, expected a `[dd:]`']
  },
  'unknown-assignee'(item, {assignees}) {
    const isKnown = (name: string): boolean =>
      assignees?.has(name) || [...(assignees ?? [])].some((each) => personKey(each) === personKey(name))
    const index = item.values.assignee?.findIndex((name) => !isKnown(name)) ?? -1
    const assignee = item.values.assignee?.[index]
    if (!assignee || !assignees) return
    const expected =
      assignees.size > 0 && assignees.size <= 10 ? listAlternatives([...assignees]) : 'one from `assignees`'
    return [
      `Unexpected assignee ${quote(assignee)}, expected ${expected}`,
      item.fields.filter(({key}) => key === 'assignee')[index]?.position
    ]
  },
  'require-done'(item) {
    if (isToDo(item)) return [`Unexpected open task ${quote(item.text)}, expected every required task to be done`]
  }
}

/** A file as the rules need it. */
interface Subject {
  sections: readonly Section[]
  /** What reading the model has found, and the suspects. */
  problems: readonly TextProblem[]
  unread: Suspects['unread']
}

/** The problems of all rules that may be on. */
export function findProblems(
  {sections, problems: found, unread}: Subject,
  settings: RuleSettings & {severities: ReadonlyMap<string, number>}
): Problem[] {
  // An escaped box that has a message from the lift needs no second one.
  const escaped = new Set(
    found
      .filter(({ruleId}) => ruleId === 'escaped-field' && settings.severities.get(ruleId))
      .map(({place}) => place?.start.offset)
  )
  const problems: Problem[] = found.filter(
    ({ruleId, place}) => ruleId !== 'unread-task' || !escaped.has(place?.start.offset)
  )
  const rules = Object.entries(itemRules).filter(([name]) => settings.severities.get(name))

  for (const {open, place} of unread) {
    if (open)
      problems.push({
        ruleId: 'require-done',
        reason: 'Unexpected box that is neither ticked nor read as a task, expected every required task to be done',
        place
      })
  }

  for (const item of sections.flatMap((section) => section.items)) {
    for (const [ruleId, rule] of rules) {
      const found = rule(item, settings)
      if (found) problems.push({ruleId, reason: found[0], place: found[1] ?? item.position, mild: found[2]})
    }
  }

  return inOrder(problems)
}

function isToDo(item: Item): boolean {
  return isRequired(item) && !item.done
}
