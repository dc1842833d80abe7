import {collapse} from 'checklist-format/internal/base'
import type {Item, Section} from 'checklist-format/internal/model'
import type {Element, ElementContent, Parents, Root} from 'hast'
import {hasClass} from './element.js'
import {maximumElements, type Page, type Row, toText} from './read.js'

/** A heading of the page, with what is under it. */
export interface Heading {
  /** All of its text. Stored ticks depend on it. */
  text: string
  /** Its text without the anchor that a plugin may have added. */
  title: string
  id: string | undefined
  depth: number
  parent: Heading | undefined
  /** The tasks up to the next heading. */
  own: Item<Row>[]
  /** The same, and the tasks of its subsections. */
  items: Item<Row>[]
  /** The paragraphs and plain lists up to the next heading. */
  blocks: Element[]
}

export interface Outline {
  headings: Heading[]
  headingOf: Map<Section, Heading>
  /** The wrapper of the last list of tasks. */
  lastWrapper: Element | undefined
}

export function readOutline(tree: Root, page: Page): Outline {
  const outline: Outline = {headings: [], headingOf: new Map(), lastWrapper: undefined}
  const sections = new Map([...page.wrappers].map(([section, wrapper]) => [wrapper, section]))

  function addHeading(node: Element): void {
    const depth = Number(node.tagName[1])
    const text = collapse(toText(node.children))
    let parent = outline.headings.at(-1)
    while (parent && parent.depth >= depth) parent = parent.parent
    outline.headings.push({
      text,
      title: collapse(toText(node.children.filter((child) => !isAnchor(child, node)))),
      id: node.properties.id === undefined ? undefined : String(node.properties.id),
      depth,
      parent,
      own: [],
      items: [],
      blocks: []
    })
  }

  function addWrapper(node: Element): void {
    const section = sections.get(node)
    const heading = outline.headings.at(-1)
    outline.lastWrapper = node
    if (!section || !heading) return
    outline.headingOf.set(section, heading)
    heading.own = section.items
    for (let above: Heading | undefined = heading; above; above = above.parent)
      for (const item of section.items) above.items.push(item)
  }

  /** Returns whether the element may have more of the outline in it. */
  function add(node: Element): boolean {
    if (/^h[1-6]$/.test(node.tagName)) addHeading(node)
    else if (hasClass(node, 'checklist')) addWrapper(node)
    else if (/^(?:p|ul|ol)$/.test(node.tagName)) outline.headings.at(-1)?.blocks.push(node)
    else return !hasClass(node, 'checklist-view')
    return false
  }

  function walk(parent: Parents, depth: number): void {
    if (depth > maximumElements) return
    for (const node of parent.children)
      if ('children' in node && (node.type !== 'element' || add(node))) walk(node, depth + 1)
  }

  walk(tree, 0)
  return outline
}

/** A link that is all of a heading holds its title. */
function isAnchor(node: ElementContent, {properties: {id}, children}: Element): boolean {
  if (node.type !== 'element') return false
  return String(node.properties.ariaHidden) === 'true' || (children.length > 1 && node.properties.href === `#${id}`)
}
