import {calendarDate} from 'checklist-format/internal/dates'
import type {State} from 'checklist-format/internal/syntax'
import {states} from 'mdast-util-checklist/internal/edit'

/** The options of every edit. */
export interface EditOptions {
  /** Work out the result, but write nothing. Default: `false`. */
  readonly dryRun?: boolean | null | undefined
  /** Also update the progress summary of each file that has one. Default: that of the project. */
  readonly refreshSummary?: boolean | null | undefined
  /** The date on which tasks are done, such as `'2027-03-01'`. Default: that of the project. */
  readonly today?: string | null | undefined
  /**
   * Edit each file on its own, so that one that fails does not stop the others. Its error is then a fatal entry of
   * `messages`. Default: `false`; the edit then rejects, and changes nothing.
   */
  readonly keepGoing?: boolean | null | undefined
}

interface SelectingOptions extends EditOptions {
  /** Change a task only if it has one of these states while its file is locked. Default: any state. */
  readonly ifState?: readonly State[] | null | undefined
}

export interface UpdateOptions extends SelectingOptions {
  /** Also tick or reopen the required subtasks and the parents. Default: that of the project. */
  readonly cascade?: boolean | null | undefined
}

interface PlacingOptions {
  /** The heading under which the tasks go, by its text or as `#anchor`. Default: none; they go after the last task. */
  readonly under?: string | null | undefined
  /** Make the file and the heading if they are missing. Default: `false`. */
  readonly create?: boolean | null | undefined
}

export interface AddOptions extends EditOptions, PlacingOptions {
  /** The id of the task under which the new one goes. Default: none. */
  readonly parent?: string | null | undefined
}

export interface MoveOptions extends SelectingOptions, PlacingOptions {
  /** Take tasks only from under this heading. Default: the `under` of the selection. */
  readonly within?: string | null | undefined
}

const common = {dryRun: 'boolean', refreshSummary: 'boolean', today: calendarDate, keepGoing: 'boolean'} as const
const ifState = {arrayOf: states}

export const optionChecks = {
  update: {...common, ifState, cascade: 'boolean'},
  add: {...common, under: 'string', create: 'boolean', parent: 'string'},
  move: {...common, ifState, under: 'string', create: 'boolean', within: 'string'}
} as const
