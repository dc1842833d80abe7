import type {MarkdownRuleDefinition} from '@eslint/markdown'
import {quote} from 'checklist-format/internal/base'
import {setupDescription} from 'checklist-project/internal/lint'
import type {RuleName} from 'remark-lint-checklist'
import {type Finding, rules} from 'remark-lint-checklist/internal'
import {keepComments} from './comments.js'
import {type Context, reviewOf} from './review.js'

const messages = {problem: '{{reason}}', replace: 'Replace with {{text}}'}

/** Reports why a file cannot be checked. If this rule is off, the first of our rules that runs reports it. */
export const setupRule: MarkdownRuleDefinition = {
  meta: {type: 'problem', docs: {description: setupDescription, recommended: true}, schema: [], messages},
  create: (context) => ({root: () => reportAll(context, reviewOf(context).takeFailures())})
}

export function createRule(name: RuleName): MarkdownRuleDefinition {
  const {description, severity} = rules[name]
  return {
    meta: {
      type: 'problem',
      docs: {description, recommended: severity !== 'off'},
      fixable: 'code',
      hasSuggestions: true,
      schema: [],
      messages
    },
    create: (context) => ({
      root() {
        const review = reviewOf(context)
        reportAll(context, [...review.takeFailures(), ...review.findings(name, true)])
      }
    })
  }
}

function reportAll(context: Context, findings: readonly Finding[]): void {
  keepComments(context)
  for (const {reason, place, expected = [], fix} of findings) {
    const start = place?.start.offset
    const end = place?.end.offset
    const choices = fix ? expected.slice(1) : expected
    context.report({
      loc: place ?? {line: 1, column: 1},
      messageId: 'problem',
      data: {reason},
      fix: fix && ((fixer) => fixer.replaceTextRange([fix.start, fix.end], fix.value)),
      suggest:
        start === undefined || end === undefined
          ? undefined
          : choices.map((text) => ({
              messageId: 'replace',
              data: {text: quote(text)},
              fix: (fixer) => fixer.replaceTextRange([start, end], text)
            }))
    })
  }
}
