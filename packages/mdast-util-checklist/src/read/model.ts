import type {TextProblem} from 'checklist-format'
import {defaultTitle} from 'checklist-format/internal/base'
import {applyField, formatField, toFieldProblem} from 'checklist-format/internal/fields'
import {addItem, createSection, type Item, resolveModel, type Section} from 'checklist-format/internal/model'
import type {ListItem, Node, PhrasingContent, Root, RootContent, Table} from 'mdast'
import {asideOf} from '../tree/aside.js'
import {
  type Container,
  createDefinitions,
  type FindDefinition,
  holdsTask,
  isContainer,
  isTask,
  isTaskTable,
  leadParagraph,
  visitBlocks
} from '../tree/blocks.js'
import type {TaskNode} from '../tree/nodes.js'
import {noteFieldsOf} from '../tree/notes.js'
import {outline, type Part} from '../tree/outline.js'
import {blocksText, inlineText} from '../tree/plain-text.js'
import {fieldOf} from './field.js'
import {isGroup, statusOfItem} from './state.js'
import {isSummaryParagraph} from './summary-shape.js'
import {tasksOfRow} from './table.js'

/** The tasks of a document. JSON, the summary, lint and edits all work from this. */
export interface Model {
  tree: Root
  /** Every part of the document. A part with tasks has a `section`. */
  parts: Array<Part & {section?: Section<TaskNode>}>
  sections: Section<TaskNode>[]
  problems: TextProblem[]
}

/** Turns content into the strings of `text`, `notes` and `desc`. */
export interface TextForm {
  inline(nodes: readonly PhrasingContent[]): string
  blocks(nodes: readonly RootContent[]): string
}

interface State {
  form: TextForm
  definitions: FindDefinition
  problems: TextProblem[]
}

/** Read the tasks of a tree that has our nodes, including the changes that other plugins have made to it. */
export function readModel(tree: Root, form: TextForm = {inline: inlineText, blocks: blocksText}): Model {
  const state: State = {form, definitions: createDefinitions(tree), problems: []}
  const model: Model = {tree, parts: outline(tree), sections: [], problems: state.problems}

  collectProblems(tree, state)
  visitBlocks(tree, (node) => collectProblems(node, state))

  for (const part of model.parts) {
    const section = readSection(part, state)
    if (!section) continue
    part.section = section
    model.sections.push(section)
  }

  resolveModel(model.sections, state.problems)
  return model
}

function readSection(part: Part, state: State): Section<TaskNode> | undefined {
  const [first] = part.checklists
  if (!first) return
  const section = createSection<TaskNode>(first.id, first.title || defaultTitle)
  for (const checklist of part.checklists) readBlocks(checklist.children, section, undefined, state)
  if (section.items.length === 0) return

  const paragraphs = part.paragraphs.filter((paragraph) => !isSummaryParagraph(paragraph, part))
  for (const paragraph of paragraphs) readFields(paragraph.children, section, paragraph, state)
  section.desc = state.form.blocks(paragraphs)
  return section
}

/** Whether a rule reports syntax that could not be parsed, as opposed to a mistake in the plan. */
export function isUnreadable(ruleId: string): boolean {
  return /^(?:malformed-field|repeated-field|malformed-box|stray-text|nesting|unreadable-tree)$/.test(ruleId)
}

/** Read the tasks and groups in some blocks. Returns the other blocks, which are notes. */
function readBlocks(
  nodes: readonly RootContent[],
  section: Section<TaskNode>,
  parent: Item<TaskNode> | undefined,
  state: State
): RootContent[] {
  const rest: RootContent[] = []

  for (const node of nodes) {
    if (node.type === 'listItem' && (isTask(node) || isGroup(node))) readItem(node, section, parent, state)
    else if (isTaskTable(node)) readTable(node, section, parent, state)
    else if (isContainer(node) && holdsTask(node)) rest.push(...readContainer(node, section, parent, state))
    else if (!node.data?.checklist?.closes) rest.push(node)
  }

  return rest
}

/** Read the tasks in a list, quote or other container. Returns a copy of it with its other content, if it has any. */
function readContainer(
  node: Container,
  section: Section<TaskNode>,
  parent: Item<TaskNode> | undefined,
  state: State
): RootContent[] {
  // A list item that is neither a task nor a group has no text, or only an empty box. Only its problems are kept.
  const skipped = node.type === 'listItem' ? leadParagraph(node) : undefined
  const blocks: RootContent[] = node.children
  const children = readBlocks(
    blocks.filter((child) => child !== skipped),
    section,
    parent,
    state
  )
  if (skipped) readFields(skipped.children, createSection('', ''), skipped, state)
  return children.length > 0 ? [{...node, children} as Container & RootContent] : []
}

function readItem(node: ListItem, section: Section<TaskNode>, parent: Item<TaskNode> | undefined, state: State): void {
  const item = addItem(section, parent, node, node.position)
  const paragraph = leadParagraph(node)
  item.group = !isTask(node)

  if (!item.group) readState(item)

  if (paragraph) {
    readFields(paragraph.children, item, paragraph, state)
    item.text = state.form.inline(paragraph.children)
    if (item.values.recur && item.fields.some(isDialectRecurrence)) item.recursWithoutDate = true
    if (item.values.id && item.fields.some(isLeadingNumber)) item.numbered = true
    if (node.children.length === 1) return
    readFields(noteFieldsOf(node), item, paragraph, state)
  }

  const rest = readBlocks(
    node.children.filter((child) => child !== paragraph),
    section,
    item,
    state
  )
  if (rest.length > 0) item.notes = state.form.blocks(rest)
}

function isLeadingNumber(field: Item['fields'][number] & Pick<Node, 'data'>): boolean {
  return field.key === 'id' && field.data?.checklist?.shown === true
}

function isDialectRecurrence(field: Item['fields'][number] & Pick<Node, 'data'>): boolean {
  return field.key === 'recur' && field.data?.checklist?.token !== undefined
}

function readTable(table: Table, section: Section<TaskNode>, parent: Item<TaskNode> | undefined, state: State): void {
  for (const row of table.children) {
    let first: Item<TaskNode> | undefined
    for (const {cell, text} of tasksOfRow(table, row, state.form.inline)) {
      const item = addItem(section, parent, cell, cell.position)
      item.inTable = true
      item.cell = {table, row}
      item.text = text
      readState(item)
      collectProblems(cell, state)
      if (!first) for (const each of row.children) readFields(each.children, item, each, state)
      // The boxes of a row share its fields, but an id names one task.
      else
        Object.assign(item, {
          fields: first.fields,
          values: {...first.values, id: undefined, tags: first.values.tags?.slice()}
        })
      if (!first && item.values.id && item.fields.some(isLeadingNumber)) item.numbered = true
      first ??= item
    }
  }
}

function readState(item: Item<TaskNode>): void {
  item.done = item.node.checked === true
  item.optional = Boolean(item.node.optional)
  item.status = statusOfItem(item.node)
}

function readFields(
  nodes: readonly PhrasingContent[],
  target: Pick<Item, 'values' | 'fields'>,
  paragraph: Node,
  state: State
): void {
  for (const node of nodes) {
    if (node.type === 'checklistField') {
      const fault = applyField(target.values, fieldOf(node, state.definitions))
      if (!fault) target.fields.push(node)
      else
        state.problems.push(
          toFieldProblem(fault, formatField(node.key, node.value), node.position ?? paragraph.position)
        )
      continue
    }
    if (node.data) collectProblems(node, state)
    if ('children' in node) readFields(node.children, target, paragraph, state)
  }
}

function collectProblems(node: Node, {problems}: State): void {
  const found = node.data?.checklist?.problems ?? asideOf(node)?.problems
  if (found) for (const problem of found) problems.push(problem)
}
