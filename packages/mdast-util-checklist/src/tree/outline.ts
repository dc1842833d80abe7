import {createNamer} from 'checklist-format/internal/base'
import {slug} from 'github-slugger'
import type {Heading, Nodes, Paragraph, Parent, Root, RootContent} from 'mdast'
import {asideOf} from './aside.js'
import {type Container, isContainer, visitBlocks} from './blocks.js'
import {hostTextOf} from './host-text.js'
import type {Checklist, ChecklistTitle, HtmlData} from './nodes.js'
import {bareDirectiveText, shownText} from './plain-text.js'

/** The content from one heading or Tick title up to the next. */
export interface Part {
  /** The content before the first heading has none. */
  heading: Heading | ChecklistTitle | undefined
  /** The parent node of the heading. */
  parent: Container
  /** The level of the heading. A Tick title is one level deeper than the heading above it. */
  depth: number
  /** The paragraphs between the heading and the first checklist. */
  paragraphs: Paragraph[]
  checklists: Checklist[]
}

/** Split a document at its headings and Tick titles. Headings inside lists do not count. */
export function outline(tree: Root): Part[] {
  let part: Part = {heading: undefined, parent: tree, depth: 0, paragraphs: [], checklists: []}
  let headingDepth = 1
  const parts = [part]

  function startPart(heading: Heading | ChecklistTitle, parent: Container): void {
    if (heading.type === 'heading') headingDepth = heading.depth
    const depth = heading.type === 'heading' ? heading.depth : headingDepth + 1
    part = {heading, parent, depth, paragraphs: [], checklists: []}
    parts.push(part)
  }

  function add(node: RootContent, parent: Container): void {
    if (node.type === 'heading' || node.type === 'checklistTitle') startPart(node, parent)
    else if (node.type === 'checklist') part.checklists.push(node)
    else if (node.type === 'paragraph') {
      if (part.heading && part.parent === parent && part.checklists.length === 0) part.paragraphs.push(node)
    } else if (node.type !== 'list' && isContainer(node)) walk(node)
  }

  function walk(parent: Container): void {
    for (const node of parent.children) if (!asideOf(node)?.tooDeep) add(node, parent)
  }

  walk(tree)
  return parts
}

/**
 * Find the anchor of each heading, including those in lists, and then of each Tick title.
 * With `hostIds`, a heading that already has an id keeps it and uses up no slug, as in `rehype-slug`.
 */
export function findAnchors(
  tree: Root,
  hostIds: boolean,
  slugOfHeading: (text: string) => string = slug
): Map<Heading | ChecklistTitle, string> {
  const anchors = new Map<Heading | ChecklistTitle, string>()
  const titles: ChecklistTitle[] = []
  const name = createNamer()
  const text = createSlugText(tree, !hostIds)

  visitBlocks(tree, (node) => {
    if (node.type === 'checklistTitle') titles.push(node)
    else if (node.type === 'heading' && !asideOf(node))
      anchors.set(node, (hostIds && hostIdOf(node)) || name(slugOfHeading(text(node))))
  })
  for (const title of titles) anchors.set(title, (hostIds && hostIdOf(title)) || name(slug(text(title)) || 'checklist'))
  return anchors
}

function hostIdOf(node: Heading | ChecklistTitle): string | undefined {
  const data = node.data as (HtmlData & {id?: unknown}) | undefined
  const id = data?.hProperties?.id ?? data?.id
  return typeof id === 'string' ? id : undefined
}

/**
 * Slugs are made of the text that a page shows: no alt text and no tags, but the numbers of footnotes.
 * With `asWritten`, a host's own nodes count as their source, so that the ids of checklists are the same in every host.
 */
function createSlugText(tree: Root, asWritten: boolean): (node: Nodes) => string {
  let footnotes: Map<string, number> | undefined

  function text(node: Nodes): string {
    const host = asWritten ? hostTextOf(node) : undefined
    if (host?.whole !== undefined) return host.whole
    if (host?.marks) return host.marks.join((node as Parent).children.map(text).join(''))
    if (node.type === 'footnoteReference') {
      footnotes ??= numberFootnotes(tree, new Map())
      return String(footnotes.get(node.identifier) ?? '')
    }
    if ('value' in node) return node.type === 'html' ? '' : shownText(node)
    return bareDirectiveText(node) ?? ('children' in node ? node.children.map(text).join('') : '')
  }

  return text
}

function numberFootnotes(node: Nodes, numbers: Map<string, number>): Map<string, number> {
  if (node.type === 'footnoteReference' && !numbers.has(node.identifier)) numbers.set(node.identifier, numbers.size + 1)
  if ('children' in node && node.type !== 'footnoteDefinition' && !asideOf(node)?.tooDeep) {
    for (const child of node.children ?? []) numberFootnotes(child, numbers)
  }
  return numbers
}
