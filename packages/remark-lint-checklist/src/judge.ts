import type {TextProblem} from 'checklist-format'
import {obeySwitches, type Switch} from './comments.js'
import type {Settings} from './options.js'
import type {Problem} from './rules.js'

interface Finding extends TextProblem {
  fatal: boolean
}

/** The problems, in order, that are neither off nor silenced, each with its severity and the id that messages have. */
export function judge(problems: Problem[], switches: readonly Switch[], {severities}: Settings): Finding[] {
  return obeySwitches(problems, switches).flatMap(({mild, ...problem}) => {
    const severity = severities.get(problem.ruleId)
    return severity ? {...problem, ruleId: `checklist-${problem.ruleId}`, fatal: severity === 2 && !mild} : []
  })
}
