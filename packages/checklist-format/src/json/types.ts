import type {Attachment, Priority} from '../fields/readers.js'

/** A checklist, as in the Checklist Specification 1.0. */
export interface Checklist {
  $spec: 'checklist/1.0'
  id: string
  title: string
  desc?: string
  /** ISO 8601 date or date-time. */
  created?: string
  /** ISO 8601 date or date-time. */
  modified?: string
  author?: string
  tags?: string[]
  items: ChecklistItem[]
}

/** A task or a group of tasks. */
export interface ChecklistItem {
  /** Unique in its checklist. */
  id: string
  text: string
  /** Default: `false`. */
  done?: boolean
  /** From `1` (urgent) to `4` (low). Default: `3`. */
  pri?: Priority
  /** ISO 8601 date or date-time. */
  due?: string
  tags?: string[]
  assignee?: string
  notes?: string
  /** A rule such as `FREQ=WEEKLY;BYDAY=MO`. */
  recur?: string
  /** Id of the item that must be done first. */
  after?: string
  attach?: Attachment[]
  items?: ChecklistItem[]
}

/** Something wrong with a JSON value, or something that a conversion of it leaves out. */
export interface ChecklistProblem {
  /** JSON Pointer to the value. */
  path: string
  message: string
  fatal: boolean
}
