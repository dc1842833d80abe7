import {isScriptUrl, untitled} from 'checklist-format/internal/base'
import {fields} from 'checklist-format/internal/fields'
import type {ElementContent, Properties} from 'hast'
import type {ListItem, Node, PhrasingContent, Root, Table, TableCell, Text} from 'mdast'
import {escapeReferences, fieldOf, linkOf, writtenAs} from '../read/field.js'
import {readModel} from '../read/model.js'
import {isGroup, stateOf} from '../read/state.js'
import {tasksOfRow} from '../read/table.js'
import {
  createDefinitions,
  type FindDefinition,
  isTask,
  isTaskTable,
  leadParagraph,
  visitBlocks
} from '../tree/blocks.js'
import type {Checklist, ChecklistField, HtmlData, TaskNode} from '../tree/nodes.js'
import {noteFieldsOf} from '../tree/notes.js'
import {findAnchors, outline} from '../tree/outline.js'
import {hasFootnoteTask, setAllFacts} from './facts.js'
import {follow, type View} from './live-data.js'

/**
 * Tell `remark-rehype` how to render the lifted nodes, in a form that `rehype-checklist` can read back. Calling it again
 * renews the hints, also on nodes that another plugin has copied or added. Returns whether the tree has a checklist.
 */
export function addHtmlHints(tree: Root): boolean {
  const definitions = createDefinitions(tree)
  let found = false
  let anchors: ReturnType<typeof findAnchors> | undefined

  for (const {heading, depth, paragraphs, checklists} of outline(tree)) {
    if (heading?.type === 'checklistTitle') {
      anchors ??= findAnchors(tree, true)
      hint(heading, `h${Math.min(depth, 6)}`, {className: ['checklist-title'], id: anchors.get(heading)})
    }
    for (const paragraph of paragraphs) hintFields(paragraph.children, definitions)

    for (const checklist of checklists) {
      found = true
      follow(checklist, 'div', checklist, checklistView)
      visitBlocks(checklist, (node) => {
        if (node.type === 'listItem') hintItem(node, definitions)
        else if (isTaskTable(node)) hintTable(node, definitions)
        else if (node.type === 'checklistTitle') hint(node, 'p', {className: ['checklist-title']})
      })
    }
  }
  // A page has its footnotes at the end, so the positions by which tasks name each other would be wrong there.
  if (found && hasFootnoteTask(tree)) setAllFacts(readModel(tree))
  return found
}

const checklistView: View<Checklist> = {
  properties: ({id, title}) => ({className: ['checklist'], dataChecklistId: id, dataChecklistTitle: title})
}

const itemView: View<ListItem> = {
  // Most tasks need no properties, and each set of them costs `remark-rehype` a `structuredClone`.
  properties: (item) => ({dataChecklistState: isTask(item) ? stateOf(item).join(' ') || undefined : 'group'})
}

const stateView: View<TaskNode> = {
  properties: () => ({className: ['checklist-state']}),
  children: (item) => stateOf(item).map((state) => text(` (${state.replace('-', ' ')})`))
}

// The element is a child of a bare `span`: `remark-rehype` takes `hChildren` as they are, but clones
// `hProperties`, which for two fields a task costs more than the whole lift.
const fieldView: View<ChecklistField> = {
  children(node) {
    const value = String(node.value)
    const properties = fieldProperties(node)
    const {date, label = node.key, read, show} = fields[node.key] ?? {}
    const entry = date || show ? read?.({value}).value : undefined
    if (date) properties.dateTime = entry as string | undefined
    const children =
      label === false ? [] : [text(`(${label}: ${entry === undefined ? value : (show?.(entry) ?? entry)})`)]
    // A host that knows block ids looks for this text, to link to the task and to embed it in other pages.
    if (node.key === 'blockId')
      children.push({type: 'element', tagName: 'span', properties: {hidden: true}, children: [text(`^${value}`)]})
    return [{type: 'element', tagName: date ? 'time' : 'span', properties, children}]
  }
}

// `aria-label` gives a box in a table an accessible name, also where `rehype-checklist` does not run.
const cellView: View<{cell: TableCell; name: string}> = {
  children({cell, name}) {
    const properties = {
      type: 'checkbox',
      checked: cell.checked === true,
      disabled: true,
      className: ['checklist-box'],
      ariaLabel: name || untitled,
      dataChecklistState: stateOf(cell).join(' ') || undefined
    }
    const words = stateView.children?.(cell) ?? []
    const state: ElementContent[] =
      words.length > 0
        ? [{type: 'element', tagName: 'span', properties: {className: ['checklist-state']}, children: words}]
        : []
    return [{type: 'element', tagName: 'input', properties, children: []}, ...state]
  }
}

const shownView: View<ChecklistField> = {
  properties: (node) => ({...fieldProperties(node), className: ['checklist-inline']})
}
const attachmentView: View<ChecklistField> = {properties: fieldProperties}
const nameView: View<ChecklistField> = {children: (node) => [text(node.value)]}

function hintItem(item: ListItem, definitions: FindDefinition): void {
  const paragraph = leadParagraph(item)
  if (!paragraph || (!isTask(item) && !isGroup(item))) return
  hintFields(paragraph.children, definitions)
  hintFields(noteFieldsOf(item), definitions)
  follow(item, undefined, item, itemView)

  // Hints can replace the content of an element but cannot add to it, so an empty text node renders the state.
  const known = paragraph.children.findLast((node) => node.data?.checklist?.state)
  if (!known && !item.optional && !item.status) return
  const words = known ?? ({type: 'text', value: '', data: {checklist: {state: true}}} satisfies Text)
  follow(words, 'span', item, stateView)
  if (!known) paragraph.children.push(words)
}

function hintTable(table: Table, definitions: FindDefinition): void {
  for (const row of table.children) {
    for (const cell of row.children) {
      hintFields(cell.children, definitions)
      if (cell.data?.checklist?.tasks) hint(cell, undefined, {className: ['checklist-row-text']})
    }
    for (const {cell, text} of tasksOfRow(table, row)) follow(cell, undefined, {cell, name: text}, cellView)
  }
}

function hintFields(nodes: readonly PhrasingContent[], definitions: FindDefinition): void {
  for (const node of nodes) {
    if (node.type !== 'checklistField') {
      if ('children' in node) hintFields(node.children, definitions)
      continue
    }

    const link = linkOf(node)
    follow(node, 'span', node, link ? attachmentView : node.data?.checklist?.shown ? shownView : fieldView)
    if (!link) continue
    follow(link, undefined, node, nameView)
    if (isScriptUrl(fieldOf(node, definitions).link?.url ?? '')) hint(link, undefined, {href: undefined})
  }
}

function fieldProperties(node: ChecklistField): Properties {
  const raw = (node.key === 'tags' && writtenAs(node)?.raw) || escapeReferences(String(node.value))
  return {className: ['checklist-field'], dataChecklistField: node.key, dataChecklistValue: raw}
}

function hint(node: Node, name: string | undefined, properties: Properties): void {
  node.data ??= {}
  const data = node.data as HtmlData
  if (name) data.hName ??= name
  data.hProperties = {...data.hProperties, ...properties}
}

function text(value: string): ElementContent {
  return {type: 'text', value}
}
