import type {Position} from 'unist'
import type {FieldKey} from './field-syntax.js'
import type {Item} from './model.js'
import type {TextProblem} from './types.js'

/** Sorted by place. */
export function inOrder<Problem extends TextProblem>(problems: readonly Problem[]): Problem[] {
  return problems.toSorted(
    ({place: left}, {place: right}) =>
      (left?.start.line ?? 0) - (right?.start.line ?? 0) || (left?.start.column ?? 0) - (right?.start.column ?? 0)
  )
}

/** Where the field with this key stands, or else its item. */
export function placeOf(
  item: Pick<Item, 'fields'> & Partial<Pick<Item, 'position'>>,
  key: FieldKey
): Position | undefined {
  return item.fields.find((field) => field.key === key)?.position ?? item.position
}
