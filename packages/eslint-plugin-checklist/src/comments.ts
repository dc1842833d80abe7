import {type Context, reviewOf} from './review.js'

/**
 * `eslint --fix` removes a comment that silences nothing, and while a file cannot be checked, our rules find nothing.
 * So each comment that is about this rule is given a report to silence.
 */
export function keepComments(context: Context): void {
  if (!reviewOf(context).isBroken) return
  for (const {type, node, value} of context.sourceCode.getDisableDirectives().directives) {
    const names = value.match(/[^\s,'"]+/g)
    if (type === 'enable' || (names && !names.includes(context.id))) continue
    const {start, end} = context.sourceCode.getLoc(node as never)
    const point = type === 'disable-next-line' ? {line: end.line + 1, column: 1} : start
    context.report({loc: {start: point, end: point}, message: 'Cannot check checklists here'})
  }
}
