import type {TextProblem} from 'checklist-format'
import type {Node, PhrasingContent, Table, TableRow} from 'mdast'

/** What the lift knows of a node that it left as it was. */
interface Aside {
  problems: TextProblem[]
  /** Too deep for any recursive walk. */
  tooDeep?: true
  /** For a box in a table: where it stands. */
  cell?: {table: Table; row: TableRow}
  /** For the paragraph of a would-be task: what to write while its text is still `text`. */
  written?: {text: string; children: PhrasingContent[]}
}

// A hidden key, because a document with no task must stay the same to anything that compares or serializes it.
const key = Symbol.for('mdast-util-checklist.aside')

export function setAside(node: Node, value: Aside): void {
  Object.defineProperty(node, key, {value, configurable: true})
}

export function asideOf(node: Node): Aside | undefined {
  return (node as {[key]?: Aside})[key]
}
