import type {MarkdownRuleDefinition} from '@eslint/markdown'
import {type Review, reviewText} from 'checklist-project/internal/lint'

export type Context = Parameters<MarkdownRuleDefinition['create']>[0]

// ESLint makes one `sourceCode` each time it parses a file, and gives it to every rule.
const reviews = new WeakMap<object, Review>()

/**
 * Our reading of the file, which all rules share. ESLint's tree is not used: by default it has no task lists, tables
 * or front matter, so the result would differ from that of `checklist check`.
 */
export function reviewOf({cwd, filename, sourceCode}: Context): Review {
  const review = reviews.get(sourceCode) ?? reviewText(filename, sourceCode.text, cwd)
  reviews.set(sourceCode, review)
  return review
}
