import type {Position} from 'unist'

/** Sorted by place. */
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
  /** The texts that could stand in `place`. */
  expected?: string[] | undefined
  /** Whether the one text of `expected` is surely what the author meant. */
  sure?: boolean | undefined
}

/** A value, or what was expected in its place. */
export type Reading<Value> =
  {value: Value; expected?: undefined} | {value?: undefined; expected: string; candidates?: string[]}
