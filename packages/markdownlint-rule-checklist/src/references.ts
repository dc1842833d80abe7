import {createLocator, quote} from 'checklist-format/internal/base'
import type {MicromarkToken, Rule} from 'markdownlint'
import {fileOf, isNamedInConfig, report} from './file.js'

/**
 * An opt-in replacement for MD052, which takes two adjacent fields such as `[a:ana][pri:1]` for a reference link with
 * no definition. A custom rule cannot filter the reports of a built-in one.
 */
export const referencesRule: Rule = {
  names: ['checklist-reference-links'],
  description: 'Reference links and images should use a label that is defined, except in boxes and fields',
  tags: ['checklist'],
  parser: 'micromark',
  function(params, onError) {
    const file = fileOf(params)
    if (!isNamedInConfig(file, params)) return
    const starts = [0, ...[...file.text.matchAll(/\r\n?|\n/g)].map(({index, 0: ending}) => index + ending.length)]
    const offsetOf = (line: number, column: number): number => (starts[file.skipped + line - 1] as number) + column - 1
    const locator = createLocator(file.text)

    for (const {text, startLine, startColumn, endLine, endColumn} of undefinedReferences(
      params.parsers.micromark.tokens
    )) {
      const end = offsetOf(endLine, endColumn)
      if (file.review.isChecklistSyntax(end - 1)) continue
      const reason = `Unexpected reference ${quote(text)} with no definition`
      report(file, {reason, place: locator.position(offsetOf(startLine, startColumn), end)}, onError)
    }
  }
}

/** markdownlint's parser adds these tokens at the top level of the file, and of each block of HTML. */
function undefinedReferences(tokens: readonly MicromarkToken[]): MicromarkToken[] {
  return tokens.flatMap((token) =>
    /^undefinedReference(?:Full|Collapsed)$/.test(token.type) ? token : undefinedReferences(token.children)
  )
}
