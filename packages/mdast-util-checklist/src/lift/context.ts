import type {Locator, Range} from 'checklist-format/internal/base'
import type {Syntax} from 'checklist-format/internal/syntax'
import type {TaskNode} from '../tree/nodes.js'

/** What all steps share while they lift one tree. */
export interface Context {
  /** The Markdown without its byte-order mark, or an empty string if the tree came with no source. */
  source: string
  locator: Locator
  syntax: Syntax
  /** Whether a search for `-- Title` lines can find any. */
  mayHaveTitles: boolean
  /** If given, this map gets the offsets of each task's box. A task with no box gets the empty range where one could go. */
  boxes: Map<TaskNode, Range> | undefined
}
