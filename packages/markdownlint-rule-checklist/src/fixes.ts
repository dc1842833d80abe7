import type {RuleOnErrorFixInfo} from 'markdownlint'
import {type Finding, ruleNames} from 'remark-lint-checklist/internal'
import type {LintedFile} from './file.js'

/**
 * Returns a function that gives the `fixInfo` of a finding.
 *
 * `checklist check --fix` repeats until nothing is left to fix, but markdownlint fixes a file only once. To give the
 * same result, the only fix on a line also makes the changes that later rounds would make to that line.
 */
export function createFixer(file: LintedFile): (finding: Finding) => RuleOnErrorFixInfo | undefined {
  let laterLines: Map<number, string> | undefined

  return ({fix, place}) => {
    // markdownlint cannot replace text on several lines with one fix.
    if (!fix || !place || place.start.line !== place.end.line) return
    const {line, column} = place.start
    const shift = line === 1 ? firstLineShift(file) : 0
    if (shift === undefined) return

    laterLines ??= fixLoneLines(file)
    const before = file.lines[line - 1] as string
    const after = laterLines.get(line)
    const rest = before.slice(place.end.column - 1)
    if (after?.startsWith(before.slice(0, column - 1)) && after.slice(column - 1) !== fix.value + rest)
      return {editColumn: column + shift, deleteCount: before.length - column + 1, insertText: after.slice(column - 1)}
    return {editColumn: column + shift, deleteCount: fix.end - fix.start, insertText: fix.value}
  }
}

/** The final text of each line that has exactly one fixable problem, by line number. */
function fixLoneLines({lines, review, rulesRun}: LintedFile): Map<number, string> {
  // A comment may silence one of the problems that later rounds find, and only markdownlint knows which.
  if (lines.some((line) => /<!--\s*markdownlint-\S+\s.*checklist/i.test(line))) return new Map()
  const counts = new Map<number, number>()
  for (const {fix, place} of ruleNames.flatMap((name) => review.findings(name, false))) {
    if (fix && place) counts.set(place.start.line, (counts.get(place.start.line) ?? 0) + 1)
  }
  const fixed = review.fixWithinLines(rulesRun).split(/\r\n?|\n/)
  return new Map([...counts].filter(([, count]) => count === 1).map(([line]) => [line, fixed[line - 1] as string]))
}

/**
 * markdownlint removes a byte-order mark before it lints, but its commands apply fixes to the text with the mark, so a
 * fix on the first line lands one column too early. Editors apply fixes without the mark. Returns the columns to add,
 * or `undefined` if we cannot tell who applies the fix: no fix is better than one that damages the line.
 */
function firstLineShift({review}: LintedFile): number | undefined {
  if (!review.isSavedWithMark()) return 0
  return /^markdownlint(?:-cli2(?:-bin\.m?js)?|\.js)?$/.test(review.program) ? 1 : undefined
}
