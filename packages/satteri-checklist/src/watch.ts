import type {Syntax} from 'checklist-format/internal/syntax'
import type {SummaryOptions} from 'mdast-util-checklist'
import {mayBeTask} from 'mdast-util-checklist/internal/lift'
import {createSummaryHeadingTest} from 'mdast-util-checklist/internal/read'
import type {MdastPluginInstance} from 'satteri'

interface Watch {
  visitors: MdastPluginInstance
  /** After the visitors have run: whether the document may have a task, a summary heading, or a comment or the id of a heading to hide. */
  hasWork(): boolean
}

/**
 * Find out whether a document needs the plugins, so that the tree of one with no task need not be copied. This looks at
 * nodes and not at the source, because an earlier plugin may have added tasks.
 *
 * @param heading The summary's option of that name, or `false` for no summary.
 */
export function watchForWork(source: string, syntax: Syntax, heading: SummaryOptions['heading'] | false): Watch {
  const isSummaryHeading = heading === false ? undefined : createSummaryHeadingTest(heading)
  let found =
    (syntax.comment ? source.includes(syntax.comment) : false) || (syntax.headingIds && /\{[:/* ]*#/.test(source))

  const look = (node: Parameters<typeof mayBeTask>[0]): void => {
    found ||= mayBeTask(node, syntax)
  }

  const visitors: MdastPluginInstance = {
    listItem: look,
    code: look,
    table: look,
    heading(node) {
      found ||= isSummaryHeading?.(node) ?? false
    }
  }
  return {visitors, hasWork: () => found}
}
