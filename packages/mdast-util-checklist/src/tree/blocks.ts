import {maximumDepth, nestingReason, type Range} from 'checklist-format/internal/base'
import type {Item} from 'checklist-format/internal/model'
import type {Definition, ListItem, Nodes, Paragraph, Parent, Root, RootContent, Table, TableCell, TableRow} from 'mdast'
import {asideOf, setAside} from './aside.js'
import {isComment} from './host-text.js'
import type {TaskNode} from './nodes.js'

export type Container = Extract<Nodes, Parent> & {children: RootContent[]}

/** Whether a node can hold blocks, and is safe to enter. */
export function isContainer(node: Nodes): node is Container {
  return (
    node.type === 'listItem' ||
    (!holdsPhrasing(node) &&
      'children' in node &&
      node.type !== 'table' &&
      node.type !== 'checklistField' &&
      !isComment(node) &&
      !asideOf(node)?.tooDeep)
  )
}

/** Visit each block. `unist-util-visit` would also enter phrasing, which is most of a tree, and has no limit on depth. */
export function visitBlocks(parent: Container, visitor: (node: RootContent) => void): void {
  for (const node of parent.children) {
    visitor(node)
    if (isContainer(node)) visitBlocks(node, visitor)
  }
}

/** The paragraph that an item starts with. As in GFM, definitions before it do not count. */
export function leadParagraph(item: ListItem): Paragraph | undefined {
  const first = item.children[0]
  const lead = first?.type === 'definition' ? item.children.find((child) => child.type !== 'definition') : first
  return lead?.type === 'paragraph' ? lead : undefined
}

export function isTask(node: Nodes): boolean {
  return node.type === 'listItem' && typeof node.checked === 'boolean'
}

export function isTaskTable(node: Nodes): node is Table {
  return node.type === 'table' && node.data?.checklist?.tasks === true
}

/** The table and row of a task that is a box in a table. */
export function cellOf({cell}: Item<TaskNode>): {table: Table; row: TableRow} | undefined {
  return cell as {table: Table; row: TableRow} | undefined
}

/** The node that holds the text of a task. */
export function textNodeOf(task: Item<TaskNode>): Paragraph | TableCell | undefined {
  return task.node.type === 'listItem'
    ? leadParagraph(task.node)
    : cellOf(task)?.row.children.find((cell) => cell.data?.checklist?.tasks)
}

export function holdsTask(node: Nodes): boolean {
  return isTask(node) || isTaskTable(node) || (isContainer(node) && node.children.some(holdsTask))
}

export type FindDefinition = (identifier: string) => Definition | undefined

/** Make a function that finds link definitions. It walks the tree on its first call. */
export function createDefinitions(tree: Root): FindDefinition {
  let found: Map<string, Definition> | undefined
  return (identifier) => {
    if (!found) {
      const definitions = new Map<string, Definition>()
      visitBlocks(tree, (node) => {
        if (node.type === 'definition' && !definitions.has(node.identifier)) definitions.set(node.identifier, node)
      })
      found = definitions
    }
    return found.get(identifier)
  }
}

/** Mark the top-level blocks that nest past the limit; all walks then skip them. */
export function setAsideDeepBlocks(tree: Root): void {
  for (const block of tree.children) {
    const node = findTooDeep(block, 0)
    if (!node) continue
    const reason = `${nestingReason}; the block that holds it is not read`
    setAside(block, {tooDeep: true, problems: [{ruleId: 'nesting', reason, place: node.position ?? block.position}]})
  }
}

/** Find the first node that nests past the limit. `outer` is the number of levels around `node`. */
export function findTooDeep(node: RootContent, outer: number): RootContent | undefined {
  if (!('children' in node) || !node.children || node.type === 'checklistField') return
  // Blocks and phrasing each get the full depth; a list and its item are one level.
  const depth = holdsPhrasing(node) ? 0 : node.type === 'list' || node.type === 'checklist' ? outer : outer + 1
  if (depth > maximumDepth) return node
  for (const child of node.children) {
    const found = child.type === 'text' ? undefined : findTooDeep(child, depth)
    if (found) return found
  }
}

export function holdsPhrasing(node: Nodes): boolean {
  return (
    node.type === 'paragraph' || node.type === 'heading' || node.type === 'checklistTitle' || node.type === 'tableCell'
  )
}

/** Where the content of a cell is. The position that parsers give it also includes its `|` and padding. */
export function cellContent(source: string, {position}: TableCell): Range {
  const start = (position?.start.offset ?? 0) + Number(source[position?.start.offset ?? 0] === '|')
  const text = source
    .slice(start, position?.end.offset)
    .replace(/(?<!\\)\|[ \t]*$/, '')
    .trimEnd()
  const first = text.search(/\S/)
  return {start: start + (first === -1 ? text.length : first), end: start + text.length}
}

/** Whether a node is a code block of Tick text. */
export function isFence(node: RootContent): boolean {
  return node.type === 'code' && node.lang?.toLowerCase() === 'tick'
}
