import {isRecord} from 'checklist-format/internal/base'
import type {Node, Root} from 'mdast'
import type {Feature} from '../../lift/context.js'
import {visitBlocks} from '../../tree/blocks.js'
import {hostTextOf} from '../../tree/host-text.js'
import type {HtmlData} from '../../tree/nodes.js'
import {readHostTree} from './tree.js'

/** Finds the same tasks in the tree of another parser or site generator as in a GFM tree. */
export const hosts: Feature = {
  prepare: readHostTree,
  finishFile(tree, {frontMatter}) {
    if (isRecord(frontMatter)) dropHeadingIds(tree)
  }
}

/**
 * Docusaurus reads `{#id}` itself, after our plugins have run. So that is still in the titles, unless `headingIds` is
 * on. It must then not find an id on the heading, or it would leave the braces in its table of contents.
 */
function dropHeadingIds(tree: Root): void {
  visitBlocks(tree, (node) => {
    if (node.type === 'checklist') node.title = node.title.replace(/(?<=\S) ?\{#[^{}]+\}$/, '')
    const last = node.type === 'heading' && (node.children.at(-1) as Node | undefined)
    if (
      last &&
      (hostTextOf(last)?.whole === '' || last.type === 'mdxTextExpression') &&
      !(node.data as {id?: string})?.id
    )
      delete (node.data as HtmlData | undefined)?.hProperties?.id
  })
}
