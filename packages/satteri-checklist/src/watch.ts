import type {Syntax} from 'checklist-format/internal/syntax'
import type {SummaryOptions} from 'mdast-util-checklist'
import {isFence, mayHaveBox} from 'mdast-util-checklist/internal/lift'
import {defaultHeading, toExpression} from 'mdast-util-checklist/internal/read'
import {headingText} from 'mdast-util-checklist/internal/tree'
import type {MdastPluginInstance} from 'satteri'

interface Watch {
  visitors: MdastPluginInstance
  /** After the visitors have run: whether the document may have a task, a summary heading or a comment to hide. */
  hasWork(): boolean
}

/**
 * Spares most documents with no task the copy of their tree. It looks at nodes, not at the source, as an earlier plugin
 * may have added tasks. `heading` is the summary's option, or `false` for no summary.
 */
export function watchForWork(source: string, syntax: Syntax, heading: SummaryOptions['heading'] | false): Watch {
  const summary = heading === false ? undefined : toExpression(heading || defaultHeading)
  let found = syntax.comment ? source.includes(syntax.comment) : false

  const visitors: MdastPluginInstance = {
    listItem(node) {
      found ||= mayHaveBox(node)
    },
    code(node) {
      found ||= isFence(node)
    },
    table() {
      found ||= Boolean(syntax.tables)
    },
    heading(node) {
      found ||= summary?.test(headingText(node.children)) ?? false
    }
  }
  return {visitors, hasWork: () => found}
}
