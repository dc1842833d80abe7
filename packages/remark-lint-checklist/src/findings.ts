import type {TextProblem} from 'checklist-format'
import {inOrder} from 'checklist-format/internal/base'
import {itemsIn, type Section} from 'checklist-format/internal/model'
import type {Unread} from 'mdast-util-checklist/internal/suspects'
import {findAmbiguousIds} from './ambiguous-ids.js'
import {obeySwitches, type Switch} from './comments.js'
import {type Fix, fixFor} from './fix.js'
import type {Settings} from './options.js'
import {ruleNames, rules} from './rules.js'

/** What the rules need to know about a file. */
export interface Subject {
  sections: readonly Section[]
  /** The problems that were found while the file was read and linked. */
  problems: readonly TextProblem[]
  unread: readonly Unread[]
  switches?: readonly Switch[] | undefined
}

interface Problem extends TextProblem {
  warningOnly?: boolean | undefined
}

/** A problem to report. Its `ruleId` starts with `checklist-`. */
export interface Finding extends TextProblem {
  fatal: boolean
  /** The change that `--fix` makes. */
  fix: Fix | undefined
}

/** Run the rules that are on, and return what no comment silences, in the order of the file. */
export function runRules(subject: Subject, settings: Settings): Finding[] {
  return judge(findProblems(subject, settings), subject.switches ?? [], settings)
}

/** The problems of a file in order, including some whose rule is off. */
export function findProblems(subject: Subject, settings: Settings): Problem[] {
  const problems: Problem[] = withoutDuplicates(subject.problems, settings)

  for (const {open, place} of subject.unread) {
    if (open)
      problems.push({
        ruleId: 'require-done',
        reason: 'Unexpected box that is neither ticked nor read as a task, expected every required task to be done',
        place
      })
  }

  if (settings.severities.get('ambiguous-id')) problems.push(...findAmbiguousIds(subject.sections))

  const active = ruleNames.filter((name) => rules[name].check && settings.severities.get(name))
  for (const task of itemsIn(subject)) {
    for (const ruleId of active) {
      const found = rules[ruleId].check?.(task, settings)
      if (found) problems.push({ruleId, ...found, place: found.place ?? task.position})
    }
  }

  return inOrder(problems)
}

/** Drop the problems that are off or silenced, and give the others their severity and fix. */
export function judge(problems: Problem[], switches: readonly Switch[], {severities}: Settings): Finding[] {
  return obeySwitches(problems, switches).flatMap(({warningOnly, ...problem}) => {
    const severity = severities.get(problem.ruleId)
    if (!severity) return []
    const fatal = severity === 2 && !warningOnly
    return {...problem, ruleId: `checklist-${problem.ruleId}`, fatal, fix: fixFor(problem)}
  })
}

/** An escaped box such as `\[/]` breaks both `escaped-field` and `unread-task`. One message is enough. */
function withoutDuplicates(problems: readonly TextProblem[], {severities}: Settings): TextProblem[] {
  const escaped = severities.get('escaped-field') ? problems.filter(({ruleId}) => ruleId === 'escaped-field') : []
  const offsets = new Set(escaped.map(({place}) => place?.start.offset))
  return problems.filter(({ruleId, place}) => ruleId !== 'unread-task' || !offsets.has(place?.start.offset))
}
