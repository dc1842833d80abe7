import type {TextProblem} from 'checklist-format'

const readingRules =
  /^(?:malformed-field|repeated-field|malformed-box|stray-text|nesting|unread-task|suspect-\w+|left-out|front-matter|merge-conflict)$/

/** Whether a problem in the text of one file could make a count or a filter wrong. */
export function isReadingWarning({ruleId}: TextProblem): boolean {
  return readingRules.test(ruleId)
}

/** As `isReadingWarning`, but also for broken dependencies, which are known only after the files have been linked. */
export function isWarning(problem: TextProblem): boolean {
  return isReadingWarning(problem) || problem.ruleId === 'unknown-after' || problem.ruleId === 'dependency-cycle'
}
