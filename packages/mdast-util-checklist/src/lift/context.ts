import type {Locator, Range} from 'checklist-format/internal/base'
import type {Syntax} from 'checklist-format/internal/syntax'
import type {TaskNode} from '../tree/nodes.js'

/** What all steps of one lift share. */
export interface Context {
  /** Without byte-order mark; empty where there is none. */
  source: string
  locator: Locator
  syntax: Syntax
  /** Whether a search for `-- Title` lines can find any. */
  mayHaveTitles: boolean
  /** Where given, gets the offsets of each task's box: an empty range where one could go. */
  boxes: Map<TaskNode, Range> | undefined
}
