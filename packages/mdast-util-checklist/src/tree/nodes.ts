import type {TextProblem} from 'checklist-format'
import type {FieldKey} from 'checklist-format/internal/fields'
import type {Status} from 'checklist-format/internal/syntax'
import type {ElementContent, Properties} from 'hast'
import type {Data, Link, LinkReference, List, Literal, Parent, PhrasingContent} from 'mdast'

/** Wraps an outermost list that holds a task. The lists of one section share `id` and `title`. */
export interface Checklist extends Parent {
  type: 'checklist'
  id: string
  title: string
  children: List[]
  data?: ChecklistData | undefined
}

/** A field such as `[dd:2027-03-01]`, where the author wrote it. */
export interface ChecklistField extends Literal {
  type: 'checklistField'
  /** The name in JSON. */
  key: FieldKey
  /** As written, with character references decoded. For an attachment, its name. */
  value: string
  /** Only on an attachment: its link, so that plugins for links still find it. */
  children?: Array<Link | LinkReference> | undefined
  data?: ChecklistFieldData | undefined
}

/** A `-- Title` line. */
export interface ChecklistTitle extends Parent {
  type: 'checklistTitle'
  children: PhrasingContent[]
  data?: ChecklistTitleData | undefined
}

export interface ChecklistData extends Data {}
export interface ChecklistFieldData extends Data {}
export interface ChecklistTitleData extends Data {}

/** How a node was written, for writing it back and for messages. Not a public API. */
interface Spelling {
  /** The source of a field, a malformed field, a `[~]` box, or an entry of a `tick` fence. */
  source?: string
  /** Where an attachment led, for when a host has turned its link into something else. */
  link?: {url: string; title?: string | null | undefined}
  /** In a fence, what stands between this entry and the one before. */
  before?: string
  /** On the lists and titles of a fence. */
  fence?: {first: boolean; meta: string | null | undefined; after: string}
  /** What only the lift can see. */
  problems?: TextProblem[]
  /** On a task with no box. */
  boxless?: true
  /** On a task with no box whose text starts like one. */
  glued?: true
  /** On a block that stands directly below a paragraph, as if it were its last lines. */
  lazy?: boolean
  /** On a block of an item that closes a container around that item, and so is no part of it. */
  closes?: boolean
  /** On the nodes of a generated summary. */
  summary?: true
}

/** What `mdast-util-to-hast` reads from `data`. */
export interface HtmlData {
  hName?: string | undefined
  hProperties?: Properties | undefined
  hChildren?: ElementContent[] | undefined
}

declare module 'mdast' {
  interface Data {
    checklist?: Spelling | undefined
  }

  interface ListItem {
    /** Whether `?` stands before the box. */
    optional?: boolean | null | undefined
    /** From `[/]`, `[-]` or `[~]`. A ticked box outranks it. */
    status?: Status | null | undefined
  }

  interface BlockContentMap {
    checklist: Checklist
    checklistTitle: ChecklistTitle
  }

  interface PhrasingContentMap {
    checklistField: ChecklistField
  }

  interface RootContentMap {
    checklist: Checklist
    checklistField: ChecklistField
    checklistTitle: ChecklistTitle
  }
}
