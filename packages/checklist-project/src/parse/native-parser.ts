import {lineStart} from 'checklist-format/internal/base'
import type {Root} from 'mdast'
import {frontMatterOf} from 'mdast-util-checklist/internal/matter'
import {visitBlocks} from 'mdast-util-checklist/internal/tree'
import onDemand from '../base/on-demand.cjs'

// A load that fails is slow, so it is tried only once.
let satteri: ReturnType<typeof onDemand.satteri> | false | undefined

/** Gives nothing where satteri is not installed, or has no binary for this platform. */
export function createNativeParser(mdx: boolean): ((text: string) => Root) | undefined {
  satteri ??= loadSatteri()
  if (!satteri) return
  const toMdast = mdx ? satteri.mdxToMdast : satteri.markdownToMdast

  return (text) => {
    const tree = toMdast(text, {features: {frontmatter: frontMatterOf(text) !== ''}}) as Root
    if (/[-=][ \t]*$/m.test(text)) returnBoxesToHeadings(tree, text)
    return tree
  }
}

function loadSatteri(): typeof satteri {
  try {
    return onDemand.satteri()
  } catch {
    return false
  }
}

/** The native parser takes a box from the start of an underlined heading, where remark and GitHub see no task. */
function returnBoxesToHeadings(tree: Root, text: string): void {
  visitBlocks(tree, (item) => {
    if (item.type !== 'listItem' || typeof item.checked !== 'boolean') return
    const [heading] = item.children
    if (heading?.type !== 'heading' || !heading.position) return
    const offset = text.indexOf('[', item.position?.start.offset)
    const start = {line: item.position?.start.line ?? 1, column: offset - lineStart(text, offset) + 1, offset}
    const value = text.slice(offset, heading.position.start.offset)
    heading.children.unshift({type: 'text', value, position: {start: {...start}, end: heading.position.start}})
    heading.position = {start, end: heading.position.end}
    item.checked = null
  })
}
