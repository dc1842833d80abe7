import type {Locator, Range} from 'checklist-format/internal/base'
import type {FieldValues} from 'checklist-format/internal/fields'
import type {Syntax} from 'checklist-format/internal/syntax'
import type {ListItem, Paragraph, Root, Table} from 'mdast'
import type {Flat} from '../text/flatten.js'
import type {Cut} from '../text/splice.js'
import type {Container} from '../tree/blocks.js'
import type {TaskNode} from '../tree/nodes.js'

/** What all steps share while they lift one tree. */
export interface Context {
  /** The Markdown without its byte-order mark, or an empty string if the tree came with no source. */
  source: string
  locator: Locator
  syntax: Syntax
  features: readonly Feature[]
  /** Whether the source had a byte-order mark. */
  hadMark: boolean
  /** Whether the tree is known to come straight from a GFM parser. */
  isGfm: boolean
  /** Whether a search for `-- Title` lines can find any. */
  mayHaveTitles: boolean
  /** If given, this map gets the offsets of each task's box. A task with no box gets the empty range where one could go. */
  boxes: Map<TaskNode, Range> | undefined
}

/** What a feature adds to lifting. These are called in the order in which they stand here. */
export interface Feature {
  /** Change the tree before anything is lifted. */
  prepare?(tree: Root, context: Context): void
  /** Replace blocks of a container by lists that are lifted already. */
  expand?(parent: Container, context: Context): void
  /** Returns whether it has found tasks in the table. */
  liftTable?(table: Table, context: Context): boolean
  /** Returns the cuts of a task's text, in order, with those for the fields that it has found. `range` is that text in the source. */
  addFields?(scan: {flat: Flat; values: FieldValues}, cuts: Cut[], range: Range | undefined, context: Context): Cut[]
  /** Change a task once its box and its fields are lifted. */
  finishTask?(item: ListItem, paragraph: Paragraph, context: Context): void
  /** The title of a document, for the tasks that are under no heading. `matter` is front matter that is parsed already. */
  titleOf?(tree: Root, matter: unknown): string | undefined
  /** Change the tree once a plugin has lifted it. `data` is that of its file. */
  finishFile?(tree: Root, data: Record<string, unknown>): void
}
