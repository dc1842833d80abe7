import type {TextProblem} from 'checklist-format'
import type {Node, PhrasingContent, Table, TableRow} from 'mdast'

/** Facts that we store on a node without changing the node visibly. */
interface Aside {
  problems: TextProblem[]
  /** Set if the node nests too deep for a recursive walk. */
  tooDeep?: true
  /** The table and row of a cell that is a task. */
  cell?: {table: Table; row: TableRow}
  /** On a paragraph with a malformed box: the nodes to write back, as long as its text is still `text`. */
  written?: {text: string; children: PhrasingContent[]}
}

// The key is hidden, because a document with no task must stay the same to anything that compares or serializes it.
const key = Symbol.for('mdast-util-checklist.aside')

export function setAside(node: Node, value: Aside): void {
  Object.defineProperty(node, key, {value, configurable: true})
}

export function asideOf(node: Node): Aside | undefined {
  return (node as {[key]?: Aside})[key]
}
