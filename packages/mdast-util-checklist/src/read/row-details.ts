import {titleToId} from 'checklist-format/internal/base'
import {type Item, isOpen} from 'checklist-format/internal/model'
import type {Paragraph, PhrasingContent, Table} from 'mdast'
import {isTaskTable, leadParagraph, visitBlocks} from '../tree/blocks.js'
import type {TaskNode} from '../tree/nodes.js'
import {findAnchors} from '../tree/outline.js'
import {blocksText, headingText, inlineText} from '../tree/plain-text.js'
import type {Model, TextForm} from './model.js'
import {tasksOfRow} from './table.js'
import {writtenBlocks, writtenInline} from './written.js'

/**
 * Add to a model what only rows and filters need: the headings above each section, and for each task its open subtasks
 * and its text as it is written.
 *
 * @param source The text that the positions refer to, or nothing where the tree was not made from Markdown.
 */
export function addRowDetails(model: Model, source: string | undefined): void {
  addHeadings(model)
  for (const {items} of model.sections) countOpenSubtasks(items)
  if (source === undefined) return
  const text = source
  const inline = (nodes: readonly PhrasingContent[]): string => writtenInline(nodes, source)
  let cells: Map<TaskNode, string> | undefined

  function writtenText({node}: Item<TaskNode>): string | undefined {
    if (node.type === 'listItem') {
      const paragraph = leadParagraph(node)
      return paragraph && hasMarkup(paragraph, text)
        ? writtenInline(paragraph.children, text, paragraph.position)
        : undefined
    }
    cells ??= textsOfCells(model, inline)
    return cells.get(node)
  }

  for (const {items} of model.sections) {
    for (const item of items) {
      const written = writtenText(item)
      if (written && written !== item.text) item.written = written
    }
  }
}

/** The form in which to read a model for rows: with plain text, and with notes that are plain, as written, or left out. */
export function createRowForm(notes: 'plain' | 'markdown' | undefined, source: string): TextForm {
  if (notes === 'markdown') return {inline: inlineText, blocks: (nodes) => writtenBlocks(nodes, source)}
  return {inline: inlineText, blocks: notes ? blocksText : () => ''}
}

/** A quick test that rules out most tasks: those that are plain text with no escape. */
function hasMarkup({children, position}: Paragraph, source: string): boolean {
  const isPlain = children.every((child) => child.type === 'text' && !child.data)
  return !isPlain || /[\\&]/.test(source.slice(position?.start.offset ?? 0, position?.end.offset ?? 0))
}

function countOpenSubtasks(items: readonly Item[]): void {
  const counts = new Map<Item, number>()
  // A subtask comes after its parent, so going backwards counts it first.
  for (const item of items.toReversed()) {
    const {parent} = item
    if (parent)
      counts.set(parent, (counts.get(parent) ?? 0) + (counts.get(item) ?? 0) + Number(!item.group && isOpen(item)))
  }
  for (const [item, count] of counts) item.openSubtasks = count
}

function addHeadings({tree, parts, sections}: Model): void {
  if (sections.length === 0) return
  const anchors = findAnchors(tree, true)
  const above: Array<{depth: number; heading: NonNullable<Model['parts'][number]['heading']>; text?: string}> = []
  for (const {heading, depth, section} of parts) {
    while (heading && (above.at(-1)?.depth ?? 0) >= depth) above.pop()
    if (heading) above.push({depth, heading})
    if (!section) continue
    for (const entry of above) entry.text ??= headingText(entry.heading.children)
    section.headings = above.map(({text}) => text as string)
    const own = above.map(({heading}) => anchors.get(heading) ?? '')
    if (section.headings.some((text, index) => titleToId(text) !== own[index])) section.anchors = own
  }
}

function textsOfCells({tree}: Model, inline: (nodes: readonly PhrasingContent[]) => string): Map<TaskNode, string> {
  const tables: Table[] = []
  visitBlocks(tree, (node) => {
    if (isTaskTable(node)) tables.push(node)
  })
  const tasks = tables.flatMap((table) => table.children.flatMap((row) => tasksOfRow(table, row, inline)))
  return new Map(tasks.map(({cell, text}) => [cell, text]))
}
