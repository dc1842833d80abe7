import type {Position} from 'unist'

/** Sort problems by line and column. */
export function inOrder<Problem extends TextProblem>(problems: readonly Problem[]): Problem[] {
  return problems.toSorted(
    ({place: left}, {place: right}) =>
      (left?.start.line ?? 0) - (right?.start.line ?? 0) || (left?.start.column ?? 0) - (right?.start.column ?? 0)
  )
}

/** Something wrong in a text. */
export interface TextProblem {
  ruleId: string
  reason: string
  place: Position | undefined
  /** Suggested replacements for the text at `place`. */
  expected?: string[] | undefined
  /** Whether `expected` holds one replacement that is safe to apply without asking. */
  sure?: boolean | undefined
}

/** The result of parsing a value: the value, or a description of what was expected. */
export type Reading<Value> =
  {value: Value; expected?: undefined} | {value?: undefined; expected: string; candidates?: string[]}
