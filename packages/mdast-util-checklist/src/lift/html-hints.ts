import {isScriptUrl, priorityNames, readField} from 'checklist-format/internal'
import type {ElementContent, Properties} from 'hast'
import type {ListItem, Node, PhrasingContent, Root, Text} from 'mdast'
import {createDefinitions, type FindDefinition, leadParagraph, visitBlocks} from '../blocks.js'
import type {ChecklistField, HtmlData} from '../nodes.js'
import {findAnchors, outline} from '../outline.js'
import {fieldOf} from '../read/field.js'
import {isGroup, stateOf} from '../read/state.js'

const labels = {
  due: 'due',
  assignee: 'assignee',
  pri: 'priority',
  tags: 'tags',
  id: 'id',
  after: 'after',
  recur: 'repeats',
  attach: 'attachment',
  author: 'author',
  created: 'created',
  modified: 'modified'
}

/**
 * Tell `remark-rehype` how to render the lifted nodes, in a form that `rehype-checklist` can read back.
 * What depends on a node's own facts is a getter, so that it follows when another plugin changes them.
 */
export function addHtmlHints(tree: Root): void {
  const definitions = createDefinitions(tree)
  let anchors: ReturnType<typeof findAnchors> | undefined

  for (const {heading, depth, paragraphs, checklists} of outline(tree)) {
    if (heading?.type === 'checklistTitle') {
      anchors ??= findAnchors(tree, true)
      hint(heading, `h${Math.min(depth, 6)}`, {className: ['checklist-title'], id: anchors.get(heading)})
    }
    for (const paragraph of paragraphs) hintFields(paragraph.children, definitions)

    for (const checklist of checklists) {
      if (dataOf(checklist).hName) continue
      const properties = hint(checklist, 'div', {className: ['checklist']})
      derive(properties, 'dataChecklistId', () => checklist.id)
      derive(properties, 'dataChecklistTitle', () => checklist.title)
      visitBlocks(checklist, (node) => {
        if (node.type === 'listItem') hintItem(node, definitions)
        else if (node.type === 'checklistTitle') hint(node, 'p', {className: ['checklist-title']})
      })
    }
  }
}

function hintItem(item: ListItem, definitions: FindDefinition): void {
  const paragraph = leadParagraph(item)
  if (!paragraph || (typeof item.checked !== 'boolean' && !isGroup(item))) return
  hintFields(paragraph.children, definitions)
  derive(hint(item, undefined, {}), 'dataChecklistState', () =>
    typeof item.checked === 'boolean' ? stateOf(item).join(' ') || undefined : 'group'
  )
  if (!item.optional && !item.status) return

  // Data cannot add to an element's content, so an empty text carries the words.
  const words: Text = {type: 'text', value: ''}
  hint(words, 'span', {className: ['checklist-state']})
  derive(dataOf(words), 'hChildren', () => stateOf(item).map((state) => text(` (${state.replace('-', ' ')})`)))
  paragraph.children.push(words)
}

function hintFields(nodes: readonly PhrasingContent[], definitions: FindDefinition): void {
  for (const node of nodes) {
    if (node.type === 'checklistField') hintField(node, definitions)
    else if ('children' in node) hintFields(node.children, definitions)
  }
}

function hintField(node: ChecklistField, definitions: FindDefinition): void {
  const dated = node.key === 'due' || node.key === 'created' || node.key === 'modified'
  const properties = hint(node, dated ? 'time' : 'span', {className: ['checklist-field']})
  const read = (): unknown => readField(fieldOf(node, definitions)).value
  derive(properties, 'dataChecklistField', () => node.key)
  derive(
    properties,
    'dataChecklistValue',
    () =>
      (node.key === 'tags' ? fieldOf(node, definitions).raw : undefined) ?? node.value.replace(/&(?=#?\w+;)/g, '&amp;')
  )
  if (dated) derive(properties, 'dateTime', () => read() as string | undefined)

  const link = node.children?.[0]
  if (link) {
    derive(dataOf(link), 'hChildren', () => [text(node.value)])
    if (isScriptUrl(fieldOf(node, definitions).link?.url ?? '')) hint(link, undefined, {href: undefined})
    return
  }

  derive(dataOf(node), 'hChildren', () => {
    const value = node.key === 'pri' ? priorityNames[Number(read()) - 1] : dated ? read() : undefined
    return [text(`(${labels[node.key]}: ${value ?? node.value})`)]
  })
}

function hint(node: Node, name: string | undefined, properties: Properties): Properties {
  const data = dataOf(node)
  if (name) data.hName = name
  data.hProperties = Object.assign(data.hProperties ?? {}, properties)
  return data.hProperties
}

function dataOf(node: Node): HtmlData {
  node.data ??= {}
  return node.data as HtmlData
}

/** A property that is computed when read, until something assigns to it. */
function derive<Target extends object, Key extends keyof Target>(
  target: Target,
  key: Key,
  get: () => Target[Key]
): void {
  const shared = {configurable: true, enumerable: true}
  Object.defineProperty(target, key, {
    ...shared,
    get,
    set: (value) => Object.defineProperty(target, key, {...shared, writable: true, value})
  })
}

function text(value: string): ElementContent {
  return {type: 'text', value}
}
