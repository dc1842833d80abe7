import markdown, {type MarkdownRuleDefinition} from '@eslint/markdown'
import {keepComments} from './comments.js'
import {type Context, reviewOf} from './review.js'

/**
 * Two rules of `@eslint/markdown` take our brackets for broken links: `[a:ana]` for a reference with no definition, and
 * `(mobile)[a:ana]` for a reversed link, which `--fix` would then destroy. These run the original rules, and drop
 * those reports.
 */
export const extensionRules = {
  'no-missing-label-refs': extend(markdown.rules['no-missing-label-refs'] as MarkdownRuleDefinition),
  'no-reversed-media-syntax': extend(markdown.rules['no-reversed-media-syntax'] as MarkdownRuleDefinition)
}

function extend(original: MarkdownRuleDefinition): MarkdownRuleDefinition {
  const description = `${original.meta?.docs?.description}, except in boxes and fields`
  return {
    meta: {...original.meta, docs: {...original.meta?.docs, description}},
    create(context) {
      keepComments(context)
      const report: Context['report'] = (problem) => {
        // Both rules end their report in the brackets that they object to.
        const end = 'loc' in problem && 'end' in problem.loc && context.sourceCode.getIndexFromLoc(problem.loc.end)
        if (!end || !reviewOf(context).isChecklistSyntax(end - 1)) context.report(problem)
      }
      return original.create(Object.create(context, {report: {value: report}}))
    }
  }
}
