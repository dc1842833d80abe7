import {type Review, reviewText} from 'checklist-project/internal/lint'
import type {RuleOnError, RuleOnErrorFixInfo, RuleParams} from 'markdownlint'
import type {RuleName} from 'remark-lint-checklist'
import type {Finding} from 'remark-lint-checklist/internal'

/** What our rules share while markdownlint lints one file. */
export interface LintedFile {
  /** The whole text as the author wrote it, including the front matter. */
  text: string
  lines: string[]
  /** How many of the lines are front matter. markdownlint does not count them in the line numbers that rules use. */
  skipped: number
  review: Review
  /** Our rules that have run on the file so far. */
  rulesRun: RuleName[]
  /** The `params.config` of those among them that are on by default. */
  defaultConfigs: Set<unknown>
}

// markdownlint makes one array of lines each time it lints a file, and gives it to every rule.
const files = new WeakMap<object, LintedFile>()

export function fileOf(params: RuleParams): LintedFile {
  let file = files.get(params.lines)
  if (!file) {
    const lines = [...params.frontMatterLines, ...restoreComments(params)]
    const text = lines.join(lineEndingOf(params))
    const review = reviewText(params.name, text)
    file = {text, lines, skipped: params.frontMatterLines.length, review, rulesRun: [], defaultConfigs: new Set()}
    files.set(params.lines, file)
  }
  return file
}

/** With its own line ending, the text equals the saved file, and the project can reuse what it knows about that file. */
function lineEndingOf({parsers}: RuleParams): string {
  for (const {text} of parsers.micromark.tokens) {
    const ending = /\r\n?|\n/.exec(text)
    if (ending) return ending[0]
  }
  return '\n'
}

/** In `params.lines`, the text between `<!--` and `-->` is replaced by dots, even in code. The tokens still have it. */
function restoreComments({lines, parsers}: RuleParams): readonly string[] {
  if (!lines.some((line) => line.includes('<!--'))) return lines
  const restored = [...lines]

  for (const {text, startLine, startColumn} of parsers.micromark.tokens) {
    for (const [index, part] of text.split(/\r\n?|\n/).entries()) {
      const line = restored[startLine - 1 + index]
      const start = index === 0 ? startColumn - 1 : 0
      if (line && !line.startsWith(part, start))
        restored[startLine - 1 + index] = line.slice(0, start) + part + line.slice(start + part.length)
    }
  }

  return restored
}

/**
 * Whether markdownlint's config turns this very rule on. Every custom rule is on by default there, but our opt-in
 * rules must not be. Rules that are on through `default` or a tag share one `config` object, while a named rule has its own.
 */
export function isNamedInConfig({defaultConfigs}: LintedFile, {config}: RuleParams): boolean {
  return !defaultConfigs.has(config)
}

export function report(
  {lines, skipped}: LintedFile,
  {reason, place}: Pick<Finding, 'reason' | 'place'>,
  onError: RuleOnError,
  fixInfo?: RuleOnErrorFixInfo
): void {
  const line = place?.start.line ?? 1
  if (!place || line <= skipped) {
    // markdownlint accepts no message inside front matter.
    onError({lineNumber: 1, detail: place ? `Line ${line}: ${reason}` : reason})
    return
  }

  // A range must be on one line, and must not be empty.
  const lineEnd = (lines[line - 1]?.length ?? 0) + 1
  const length = (place.end.line === line ? Math.min(place.end.column, lineEnd) : lineEnd) - place.start.column
  const range = length > 0 ? [place.start.column, length] : undefined
  onError({lineNumber: line - skipped, detail: reason, range, fixInfo})
}
