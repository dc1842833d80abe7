import type {TextProblem} from 'checklist-format'
import {applyChanges, type Change} from 'mdast-util-checklist/internal/edit'

/** One fix can reveal another: once a box is no longer escaped, the fields of its task are checked. ESLint also stops at ten. */
const maximumRounds = 10

/** A problem is fixable if only one text can be what the author meant. */
export function fixFor({place, expected, sure}: TextProblem): Change | undefined {
  const start = place?.start.offset
  const end = place?.end.offset
  const value = expected?.[0]
  return sure && value !== undefined && start !== undefined && end !== undefined ? {start, end, value} : undefined
}

/**
 * Apply fixes until none is left.
 *
 * @param source A text without a byte-order mark.
 * @param lint Returns the findings of a text, in order.
 */
export function fixAll(
  source: string,
  lint: (text: string) => ReadonlyArray<{fix: Change | undefined}>
): {text: string; count: number} {
  let text = source
  let count = 0

  for (let round = 0; round < maximumRounds; round++) {
    const changes: Change[] = []
    // A fix that overlaps the one before it waits for the next round.
    for (const {fix} of lint(text)) if (fix && fix.start >= (changes.at(-1)?.end ?? 0)) changes.push(fix)
    if (changes.length === 0) break
    count += changes.length
    text = applyChanges(text, changes)
  }

  return {text, count}
}
