import {lineStart} from 'checklist-format/internal/base'
import type {List, ListItem, Nodes, Paragraph, PhrasingContent, RootContent} from 'mdast'
import type {Point} from 'unist'
import {flatten} from '../text/flatten.js'
import {isContainer, leadParagraph} from '../tree/blocks.js'
import type {ChecklistTitle} from '../tree/nodes.js'
import type {Context} from './context.js'
import {mayHaveBox, readLead, sourceRange} from './item.js'
import {previousLineEnd, splitParagraph} from './split-paragraph.js'

/**
 * Add a list to `siblings`, split at its `-- Title` lines.
 * Markdown has made each such line a paragraph, or the last line of the paragraph above.
 */
export function addWithTitles(list: List, siblings: RootContent[], context: Context): void {
  const {source} = context
  const offset = list.position?.start.offset
  let boxed: boolean | undefined
  const hasBox = (): boolean => (boxed ??= holdsBox(list, context))
  if (list.ordered || (source && offset !== undefined && source[offset] !== '-')) {
    siblings.push(list)
    return
  }

  let from = 0
  const flush = (to: number): void => {
    const children = list.children.slice(from, to)
    const start = children[0]?.position?.start
    const end = children.at(-1)?.position?.end
    if (children.length === list.children.length) siblings.push(list)
    else if (children.length > 0) siblings.push({...list, children, ...(start && end && {position: {start, end}})})
    from = to
  }

  for (const [index, item] of list.children.entries()) {
    const above = index === 0 ? siblings.at(-1) : list.children[index - 1]
    const found = above && findTitle(above, context)
    if (!found || !hasContent(item, context) || !hasBox()) continue

    if (found.rest.length === 0) siblings.pop()
    found.paragraph.children = found.rest
    for (const node of found.ancestors)
      if (node.position && found.end) node.position = {start: node.position.start, end: found.end}
    if (index > 0) flush(index)
    siblings.push(found.title)
  }

  flush(list.children.length)
}

interface Found {
  title: ChecklistTitle
  paragraph: Paragraph
  /** What stays in the paragraph, and where that ends. */
  rest: PhrasingContent[]
  end: Point | undefined
  ancestors: Nodes[]
}

function findTitle(block: RootContent, context: Context): Found | undefined {
  const {source, locator} = context
  const ancestors: Nodes[] = [block]
  let paragraph: RootContent | undefined = block
  while (paragraph && isContainer(paragraph) && /^(?:list|listItem|blockquote|checklist)$/.test(paragraph.type)) {
    paragraph = paragraph.children.at(-1)
    if (paragraph) ancestors.push(paragraph)
  }
  if (paragraph?.type !== 'paragraph') return

  const range = sourceRange(paragraph, context)
  const line = range && lineStart(source, range.end - 1)
  if (line !== undefined && !source.startsWith('-- ', line)) return

  // `remark-smartypants` turns the hyphens into a dash.
  const {text} = flatten(paragraph.children, source)
  const last = lineStart(text, text.length)
  const marker = (range ? /^(?:--|[–—]) +(?=\S)/ : /^-- +(?=\S)/).exec(text.slice(last))
  if (!marker || (last === 0 && paragraph !== block)) return

  const position = line === undefined ? undefined : locator.position(previousLineEnd(source, line), line + 3)
  const [rest, children] =
    splitParagraph(paragraph, previousLineEnd(text, last), last + marker[0].length, position, source) ?? []
  if (!rest || !children || (rest.length === 0 && paragraph !== block)) return

  const title: ChecklistTitle = {type: 'checklistTitle', children}
  if (range && line !== undefined) title.position = locator.position(line, range.end)
  return {title, paragraph, rest, end: position?.start, ancestors}
}

/** Whether an item would be a task under a title. */
function hasContent(item: ListItem, context: Context): boolean {
  return leadParagraph(item) !== undefined && (!mayHaveBox(item) || readLead(item, context)?.box?.fault !== 'empty')
}

function holdsBox(node: Nodes, context: Context): boolean {
  const lead = node.type === 'listItem' && mayHaveBox(node) ? readLead(node, context) : undefined
  if (lead?.task || lead?.box?.fault === 'glued') return true
  return isContainer(node) && node.children.some((child) => holdsBox(child, context))
}
