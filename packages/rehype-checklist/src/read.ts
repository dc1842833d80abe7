import {collapse, maximumDepth, withoutFields} from 'checklist-format/internal/base'
import {applyField, decodeValue, type FieldKey, type FieldValues} from 'checklist-format/internal/fields'
import {addItem, createSection, type Item, type Section} from 'checklist-format/internal/model'
import type {Element, ElementContent, Nodes, Parents, Root, Text} from 'hast'
import {hasClass, isElement} from './element.js'

/** The elements of a task or group. */
export interface Row {
  /** Gets the classes and the id. In a table it is the row, or the cell if the row has several boxes. */
  listItem: Element
  /** The element that the remark side gave the task: the item, or the cell of its box. */
  holder: Element
  /** Holds the box and the text: the item itself, or its first paragraph in a loose list. In a table, the cell that gets the badges. */
  line: Element
  /** How many of the line's children are the box and the text. */
  length: number
  input: Element | undefined
  /** The text, without fields. */
  content: ElementContent[]
  hasText: boolean
  /** The elements of its fields, also of those that stay in the text. */
  fields: Element[]
  /** The text of a table row that has several boxes. */
  sharedText?: string | undefined
  /** Kept as elements, as a host may have rewritten their links. */
  attachments: Element[]
  /** The values that get badges. A field that stays in the text, such as a `#tag`, gets none. */
  badged: FieldValues
}

export interface Page {
  sections: Section<Row>[]
  /** The first wrapper of each section. */
  wrappers: Map<Section<Row>, Element>
  /** The paragraphs of fields under headings, and the text of each row that has several boxes. */
  details: Array<{paragraph: Element; parent: Parents; values: FieldValues}>
  /** The ids that are in use. */
  ids: string[]
  /** The links of views that lead to tasks. */
  taskLinks: Element[]
}

const blocks = new Set(
  'address article aside blockquote details dialog div dl fieldset figure footer form h1 h2 h3 h4 h5 h6 header hr main nav ol p pre section table ul'.split(
    ' '
  )
)

/** Each level of a list is two elements, and its text may nest as deep again. Raw HTML has no limit of its own. */
export const maximumElements = maximumDepth * 4

/**
 * Read the tasks back from the classes and attributes that `remark-checklist` has given their elements. The `data` of
 * nodes would be easier to read, but `rehype-raw` and `rehype-sanitize` drop it.
 */
export function readPage(tree: Root): Page {
  const page: Page = {sections: [], wrappers: new Map(), details: [], ids: [], taskLinks: []}
  const byId = new Map<string, Section<Row>>()

  function sectionOf(wrapper: Element): Section<Row> {
    const {dataChecklistId, dataChecklistTitle = ''} = wrapper.properties
    const known = byId.get(String(dataChecklistId))
    if (known) return known
    const section = createSection<Row>(String(dataChecklistId), String(dataChecklistTitle))
    byId.set(section.id, section)
    page.sections.push(section)
    page.wrappers.set(section, wrapper)
    return section
  }

  /** Returns the scope of the element's children. */
  function read(node: Element, parent: Parents, scope: Scope | undefined): Scope | undefined {
    const {id, href, dataChecklistId, dataChecklistLink} = node.properties
    if (typeof id === 'string') page.ids.push(id)
    if (dataChecklistLink !== undefined && href) page.taskLinks.push(node)

    if (scope) return readInChecklist(page, node, scope)
    if (dataChecklistId !== undefined && hasClass(node, 'checklist')) return {section: sectionOf(node), item: undefined}
    if (node.tagName === 'p') readDetails(page, node, parent)
  }

  function walk(parent: Parents, scope: Scope | undefined, depth: number): void {
    if (depth > maximumElements) return
    for (const node of parent.children) {
      if (node.type === 'element') walk(node, read(node, parent, scope), depth + 1)
      // An MDX component, whose type this package does not know.
      else if ('children' in node) walk(node as never, scope, depth + 1)
    }
  }

  walk(tree, undefined, 0)
  return page
}

/** The checklist and the task that an element is in. */
interface Scope {
  section: Section<Row>
  item: Item<Row> | undefined
}

function readInChecklist(page: Page, node: Element, scope: Scope): Scope {
  const {section, item: parent} = scope
  if (node.tagName === 'tr') readRow(page, node, scope)
  const item = node.tagName === 'li' && readItem(node, section, parent)
  return item ? {section, item} : scope
}

function readDetails(page: Page, paragraph: Element, parent: Parents): void {
  const fields: Element[] = []
  if (findFields(paragraph.children, fields, maximumElements) && fields.length > 0)
    page.details.push({paragraph, parent, values: readFields(fields)})
}

export function isField(node: Nodes): boolean {
  return hasClass(node, 'checklist-field') || hasClass(node, 'checklist-state')
}

function readItem(listItem: Element, section: Section<Row>, parent: Item<Row> | undefined): Item<Row> | undefined {
  const first = listItem.children.find(hasContent)
  const line = isElement(first, 'p') ? first : listItem
  const box = line.children.find(hasContent)
  const input = hasClass(listItem, 'task-list-item') && isElement(box, 'input') ? box : undefined
  if (!input && listItem.properties.dataChecklistState?.toString() !== 'group') return

  const length = line === listItem ? inlineLength(line.children) : line.children.length
  const inline = line.children.slice(input ? line.children.indexOf(input) + 1 : 0, length)
  const fields: Element[] = []
  if (!findFields(inline, fields, maximumElements)) return

  const content = withoutFields(inline, isField)
  const words = collapse(toText(content))
  // An MDX expression or component has text that only the page will know.
  const hasText = words !== '' || content.some((node) => node.type.startsWith('mdx'))
  const values = readFields(fields.filter(isField))
  const item = addItem(
    section,
    parent,
    {
      listItem,
      holder: listItem,
      line,
      length,
      input,
      content,
      hasText,
      fields,
      attachments: fields.filter(isAttachment),
      badged: values
    },
    listItem.position
  )
  item.group = !input
  item.text = words
  readState(item, listItem)
  if (input)
    findNoteFields(
      listItem.children.slice(line === listItem ? length : listItem.children.indexOf(line) + 1),
      fields,
      maximumElements
    )
  item.values = fields.every(isField) ? values : readFields(fields)
  if (fields.some((field) => !isField(field) && field.properties.dataChecklistField === 'id')) item.numbered = true
  return item
}

/** Add the fields in the notes of a task, such as `_Depends: 1.1_`, to `fields`. Subtasks keep their own. */
function findNoteFields(nodes: readonly ElementContent[], fields: Element[], depth: number): void {
  for (const node of nodes) {
    if (node.type !== 'element' || depth === 0 || node.tagName === 'table') continue
    if (/^(?:after|due|assignee)$/.test(String(node.properties.dataChecklistField)) && !isField(node)) fields.push(node)
    else if (!hasClass(node, 'task-list-item') && !node.properties.dataChecklistState)
      findNoteFields(node.children, fields, depth - 1)
  }
}

/** A host may put decoration before the box. Quartz adds a `span` for the bullet, and one with an arrow to fold subtasks. */
function hasContent(node: ElementContent): boolean {
  if (node.type === 'text') return node.value.trim() !== ''
  if (!isElement(node, 'span') || isField(node)) return true
  return node.children.length > 0 && String(node.properties.ariaHidden) !== 'true'
}

/** Quartz replaces the classes of every checkbox, so ours is also recognized by its name. */
function isCellBox(node: ElementContent): boolean {
  if (!isElement(node, 'input')) return false
  return hasClass(node, 'checklist-box') || (node.properties.type === 'checkbox' && 'ariaLabel' in node.properties)
}

/** A row with one box is one task. With several, each box is a task, and they share the text and fields of the row. */
function readRow(page: Page, row: Element, {section, item: parent}: Scope): void {
  const cells = row.children.filter((node) => node.type === 'element')
  const boxes = cells.filter(({children: [first]}) => first && isCellBox(first))
  const fields: Element[] = []
  const isRendered = [row, ...boxes].some((node) => hasClass(node, 'checklist-task'))
  if (boxes.length === 0 || isRendered || !findFields(cells, fields, maximumElements)) return

  const label = cells.find((cell) => hasClass(cell, 'checklist-row-text'))
  const badged = readFields(fields.filter(isField))
  const isShared = boxes.length > 1
  if (label && isShared) page.details.push({paragraph: label, parent: row, values: badged})
  const ofRow: Partial<Row> = isShared
    ? {sharedText: collapse(toText(withoutFields(label?.children ?? [], isField)))}
    : {listItem: row, ...(label && {...lineOf(label), attachments: fields.filter(isAttachment), badged})}

  for (const [index, cell] of boxes.entries()) {
    const input = cell.children[0] as Element
    const ofCell = {listItem: cell, holder: cell, input, hasText: true, fields, attachments: [], badged: {}}
    const item = addItem(section, parent, {...ofCell, ...lineOf(cell), ...ofRow}, cell.position)
    item.inTable = true
    item.text = String(input.properties.ariaLabel ?? '')
    item.values = {...readFields(fields), ...(index > 0 && {id: undefined})}
    readState(item, input)
    cell.children = [input]
  }
}

function lineOf(cell: Element): Pick<Row, 'line' | 'length' | 'content'> {
  return {line: cell, length: cell.children.length, content: withoutFields(cell.children, isField)}
}

function readState(item: Item<Row>, holder: Element): void {
  const states = holder.properties.dataChecklistState?.toString().split(' ') ?? []
  item.done = Boolean(item.node.input?.properties.checked)
  item.optional = states.includes('optional')
  item.status = states.find((state) => state === 'in-progress' || state === 'cancelled')
}

/** In a tight list, the text runs up to the first block on a line of its own. A `div` inside a line is a directive. */
function inlineLength(nodes: readonly ElementContent[]): number {
  const index = nodes.findIndex((node, index) => {
    const next = nodes[index + 1]
    if (node.type !== 'text' || !next || !node.value.endsWith('\n')) return false
    if (next.type === 'element') return blocks.has(next.tagName)
    // `remark-rehype` puts a line ending of its own before a block of raw HTML or JSX.
    return (
      node.value === '\n' &&
      !node.position &&
      !isElement(nodes[index - 1], 'br') &&
      /^(?:raw|mdxJsxFlowElement|mdxFlowExpression)$/.test(next.type)
    )
  })
  // `rehype-raw` joins that line ending to the text before it.
  return index === -1 ? nodes.length : index + Number((nodes[index] as Text).value !== '\n')
}

/** Add the fields in some nodes to `fields`. Returns `false` where they nest deeper than `depth`. */
function findFields(nodes: readonly ElementContent[], fields: Element[], depth: number): boolean {
  for (const node of nodes) {
    if (node.type === 'text') continue
    if (isFieldElement(node)) fields.push(node)
    else if ('children' in node && (depth === 0 || !findFields(node.children, fields, depth - 1))) return false
  }
  return true
}

function isFieldElement(node: ElementContent): node is Element & {properties: {className: string[]}} {
  return hasClass(node, 'checklist-field') || hasClass(node, 'checklist-inline')
}

function isAttachment(field: Element): boolean {
  return field.properties.dataChecklistField === 'attach'
}

function readFields(fields: readonly Element[]): FieldValues {
  const values: FieldValues = {}
  for (const {properties} of fields) {
    const raw = String(properties.dataChecklistValue ?? '')
    applyField(values, {key: properties.dataChecklistField as FieldKey, value: decodeValue(raw), raw})
  }
  return values
}

export function toText(nodes: readonly ElementContent[]): string {
  let text = ''
  for (const node of nodes) {
    if (node.type === 'text') text += node.value
    else if (node.type === 'element' && node.tagName === 'img') text += node.properties.alt ?? ''
    else if (node.type === 'element' && node.properties.dataFootnoteRef !== undefined) continue
    else if ('children' in node) text += toText(node.children)
  }
  return text
}
