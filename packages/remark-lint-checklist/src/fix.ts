import type {TextProblem} from 'checklist-format'
import type {Range} from 'checklist-format/internal/base'

/** A replacement for a range of the text. */
export interface Fix extends Range {
  value: string
}

/** One fix can reveal another: once a box is no longer escaped, the fields of its task are checked. ESLint also stops at ten. */
const maximumRounds = 10

/** A problem is fixable if only one text can be what the author meant. */
export function fixFor({place, expected, sure}: TextProblem): Fix | undefined {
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
  lint: (text: string) => ReadonlyArray<{fix: Fix | undefined}>
): {text: string; count: number} {
  let text = source
  let count = 0

  for (let round = 0; round < maximumRounds; round++) {
    const fixed = applyFixes(text, lint(text))
    if (fixed.count === 0) break
    text = fixed.text
    count += fixed.count
  }

  return {text, count}
}

/** `applyChanges` would do this, but importing it loads all the edit functions each time a linter starts. */
export function applyFixes(source: string, findings: ReadonlyArray<{fix: Fix | undefined}>): ReturnType<typeof fixAll> {
  let text = ''
  let done = 0
  let count = 0
  for (const {fix} of findings) {
    // A fix that overlaps the one before it waits for the next round.
    if (!fix || fix.start < done) continue
    text += source.slice(done, fix.start) + fix.value
    done = fix.end
    count++
  }
  return {text: text + source.slice(done), count}
}
