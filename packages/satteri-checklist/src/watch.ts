import type {Syntax} from 'checklist-format/internal/syntax'
import type {Heading, Root} from 'mdast'
import type {SummaryOptions} from 'mdast-util-checklist'
import {mayBeTask} from 'mdast-util-checklist/internal/features'
import {createSummaryHeadingTest} from 'mdast-util-checklist/internal/read'
import type {MdastPluginInstance} from 'satteri'
import {blockIndexOf, findProse} from './prose.js'

interface Watch {
  visitors: MdastPluginInstance
  /** After the visitors have run: whether the document may have a task, a summary heading, or a comment or the id of a heading to hide. */
  hasWork(): boolean
  /** The indexes of the blocks that the plugins need not see. */
  proseOf(root: Root): Set<number>
}

/**
 * Find out where a document needs the plugins, so that the rest of its tree need not be copied. This looks at
 * nodes and not at the source, because an earlier plugin may have added tasks.
 *
 * @param heading The summary's option of that name, or `false` for no summary.
 */
export function watchForWork(source: string, syntax: Syntax, heading: SummaryOptions['heading'] | false): Watch {
  const isSummaryHeading = heading === false ? undefined : createSummaryHeadingTest(heading)
  const hasComment = syntax.comment ? source.includes(syntax.comment) : false
  const work = new Set<number>()
  /** Headings and link definitions matter to the whole document, also where they are inside another block. */
  const kept = new Set<number>()

  const look = (node: Parameters<typeof mayBeTask>[0], context: Parameters<typeof blockIndexOf>[1]): void => {
    if (mayBeTask(node, syntax)) work.add(blockIndexOf(node, context))
  }

  const visitors: MdastPluginInstance = {
    listItem: look,
    code: look,
    table: look,
    definition: (node, context) => void kept.add(blockIndexOf(node, context)),
    heading(node, context) {
      ;(isSummaryHeading?.(node) ? work : kept).add(blockIndexOf(node, context))
    }
  }

  function proseOf(root: Root): Set<number> {
    // A comment can span sections, and footnotes are numbered through the whole document.
    if (hasComment || source.includes('[^')) return new Set()
    const prose = findProse(root, work, (node) => (node.type === 'heading' ? (node as Heading).depth : undefined))
    const isPlain = (index: number): boolean =>
      /^(?:paragraph|code|list|table|blockquote)$/.test(String(root.children[index]?.type))
    return new Set([...prose].filter((index) => !kept.has(index) && isPlain(index)))
  }

  return {
    visitors,
    proseOf,
    hasWork: () => work.size > 0 || hasComment || (syntax.headingIds && /\{[:/* ]*#/.test(source))
  }
}
