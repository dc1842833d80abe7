import type {TextProblem} from './types.js'

/** Sorted by place. */
export function inOrder<Problem extends TextProblem>(problems: readonly Problem[]): Problem[] {
  return problems.toSorted(
    ({place: left}, {place: right}) =>
      (left?.start.line ?? 0) - (right?.start.line ?? 0) || (left?.start.column ?? 0) - (right?.start.column ?? 0)
  )
}
