import type {Node, Root, RootContent, Table} from 'mdast'
import type {Context} from '../../lift/context.js'
import {asideOf} from '../../tree/aside.js'
import {
  type Container,
  createDefinitions,
  type FindDefinition,
  holdsPhrasing,
  isContainer,
  leadParagraph
} from '../../tree/blocks.js'
import {returnBox} from './box.js'
import {returnBrackets} from './brackets.js'
import {isForeign, noteEscapes, readForeignNodes} from './nodes.js'
import {noteUnreadBlock, noteUnreadLine} from './problems.js'
import {childrenOf, type Line} from './source.js'

/**
 * Prepare the tree of a parser that knows more syntax than GFM, or other syntax, so that the later steps find the same
 * tasks as in a GFM tree. No step asks which host made the tree: each compares a node with the source at its position.
 */
export function readHostTree(tree: Root, context: Context): void {
  if (context.isGfm) return
  if (context.hadMark && tree.position?.end.offset === context.source.length + 1) uncountMark(tree)
  readBlocks(tree, context, createDefinitions(tree))
}

function readBlocks(parent: Container, context: Context, definitions: FindDefinition): void {
  if (parent.type === 'listItem') returnBox(parent, context)
  const lead = parent.type === 'listItem' && leadParagraph(parent)
  const children: RootContent[] = parent.children

  for (const [index, node] of children.entries()) {
    if (node.type === 'checklist' || asideOf(node)) continue
    if (node === lead) readLine(node, parent, context, definitions)
    else if (holdsPhrasing(node)) readLine(node as Line, undefined, context, definitions)
    else if (node.type === 'table') readTable(node, context, definitions)
    else if (isContainer(node)) readBlocks(node, context, definitions)
    else noteUnreadBlock(parent, index, context)
  }
}

function readTable(table: Table, context: Context, definitions: FindDefinition): void {
  for (const row of table.children) for (const cell of row.children) readLine(cell, row, context, definitions)
}

/** `owner` is the list item that starts with this line, or the table row that holds it. */
function readLine(line: Line, owner: Container | undefined, context: Context, definitions: FindDefinition): void {
  if (!survey(line, context, definitions)) return
  returnBrackets(line, owner, context, definitions)
  readForeignNodes(line, context, definitions)
  if (owner?.type === 'listItem') noteUnreadLine(owner, line, context, definitions)
}

/** Look at all nodes of a line once. Returns whether any is foreign, which in most trees none is. */
function survey(parent: Node, context: Context, definitions: FindDefinition): boolean {
  let found = false
  for (const node of childrenOf(parent)) {
    if (node.type === 'text' || node.type === 'inlineCode') noteEscapes(node, context.source)
    if (node.type === 'text' && !node.data) continue
    found = survey(node, context, definitions) || found || isForeign(node, context.source, definitions)
  }
  return found
}

/** Old parsers count a byte-order mark in their offsets, and the source that we read has none. */
function uncountMark(tree: Root): void {
  const stack: Node[] = [tree]
  for (let node = stack.pop(); node; node = stack.pop()) {
    const [start, end] = [node.position?.start, node.position?.end].map(
      (point) => point?.offset && {...point, column: point.column - Number(point.line === 1), offset: point.offset - 1}
    )
    if (node.position) node.position = {start: start || node.position.start, end: end || node.position.end}
    for (const child of childrenOf(node)) stack.push(child)
  }
}
