import type {Syntax} from 'checklist-format/internal/syntax'
import type {Code, ListItem, Table} from 'mdast'
import {mayHaveBox} from '../lift/item.js'
import {isFence} from '../tree/blocks.js'

/** A quick test that is `false` only if a node, apart from the blocks inside it, cannot give a task. */
export function mayBeTask(node: Code | ListItem | Table, syntax: Syntax): boolean {
  if (node.type === 'table') return syntax.tables === true
  return node.type === 'code' ? isFence(node) : mayHaveBox(node)
}
