import {lineStart} from 'checklist-format/internal/base'
import type {Root} from 'mdast'
import {visitBlocks} from 'mdast-util-checklist/internal/tree'

const headingId = /\{#([^\s{}]+)\}(?=[ \t]*$)(?<=^ {0,3}#{1,6}[ \t].*)/gm

/**
 * Parse MDX that may have `## Title {#id}`, which only Docusaurus allows.
 * The ids are replaced with spaces, which keeps all positions right, and are then set on their headings.
 */
export function parseWithHeadingIds(text: string, parse: (text: string) => Root): Root {
  try {
    return parse(text)
  } catch (error) {
    if (!text.includes('{#')) throw error
  }

  const ids = new Map<number, string>()
  const tree = parse(
    text.replace(headingId, (whole, id: string, offset: number) => {
      ids.set(lineStart(text, offset), id)
      return ' '.repeat(whole.length)
    })
  )
  visitBlocks(tree, (node) => {
    const id = node.type === 'heading' && ids.get(lineStart(text, node.position?.start.offset ?? 0))
    if (id) Object.assign(node, {data: {hProperties: {id}}})
  })
  return tree
}
