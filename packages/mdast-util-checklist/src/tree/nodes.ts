import type {TextProblem} from 'checklist-format'
import type {FieldKey} from 'checklist-format/internal/fields'
import type {Status} from 'checklist-format/internal/syntax'
import type {ElementContent, Properties} from 'hast'
import type {Data, List, ListItem, Literal, Parent, PhrasingContent, Table, TableCell} from 'mdast'

/** Wraps an outermost list, or in the dialect `gitlab` a table, that holds a task. The lists of one section share `id` and `title`. */
export interface Checklist extends Parent {
  type: 'checklist'
  id: string
  title: string
  children: Array<List | Table>
  data?: ChecklistData | undefined
}

/** A field such as `[dd:2027-03-01]`, where the author wrote it. */
export interface ChecklistField extends Literal {
  type: 'checklistField'
  /** The name in JSON. */
  key: FieldKey
  /** As written, with character references decoded. For an attachment, its name. */
  value: string
  /** The link of an attachment, or the text of a field that stays in the text, so that other plugins still find it. */
  children?: PhrasingContent[] | undefined
  data?: ChecklistFieldData | undefined
}

/** A `-- Title` line. */
export interface ChecklistTitle extends Parent {
  type: 'checklistTitle'
  children: PhrasingContent[]
  data?: ChecklistTitleData | undefined
}

/** A `%% comment %%` in the dialect `obsidian`, including its marks. It is written back to Markdown, but appears in no other output. */
export interface ChecklistComment extends Literal {
  type: 'checklistComment'
}

export interface ChecklistData extends Data {}
export interface ChecklistFieldData extends Data {}
export interface ChecklistTitleData extends Data {}

/** How a node was written, for writing it back and for messages. Not a public API. */
export interface Spelling {
  /** The source of a field, a malformed field, or an entry of a `tick` fence. */
  source?: string
  /** On a text node: its original value. As long as the value is unchanged, the node is written as `source`. */
  text?: string
  /** On a dialect's field: its form, its original key and value, and the number of characters before and after the value. */
  token?: {form: string; key: FieldKey; value: string; around: [number, number]}
  /** On a field in a bullet or paragraph below its task. */
  inNote?: true
  /** On a field that stays in the text. */
  shown?: true
  /** A box that is not the usual one for its state, and the state that it meant. */
  box?: {source: string; state: string}
  /** On a task that a `*` makes optional. */
  star?: true
  /** On a table with tasks, and on the cell of a row that has their text. */
  tasks?: true
  /** Where an attachment led, for when a host has turned its link into something else. */
  link?: {url: string; title?: string | null | undefined}
  /** In a `tick` fence: the source between this entry and the one before. */
  before?: string
  /** On the lists and titles of a fence. */
  fence?: {first: boolean; meta: string | null | undefined; after: string}
  /** The problems that were found in the source, and can no longer be seen in the tree. */
  problems?: TextProblem[]
  /** On a task with no box. */
  boxless?: true
  /** On a task with no box whose text starts like one. */
  glued?: true
  /** On a block that stands directly below a paragraph, as if it were its last lines. */
  lazy?: boolean
  /** On a block of an item that closes a container around that item, and so is not part of the item. */
  closes?: boolean
  /** On the nodes of a generated summary. */
  summary?: true
  /** On the empty text that shows the state of a task in HTML. */
  state?: true
  aside?: Aside
}

/** What we have noticed about a node that is not ours. */
export interface Aside {
  problems?: TextProblem[]
  /** Set if the node nests too deep for a recursive walk. */
  tooDeep?: true
  /** On a paragraph with a malformed box: the nodes to write back, as long as its text is still `text`. */
  written?: {text: string; children: PhrasingContent[]}
  host?: HostText
}

/**
 * What the author wrote where a host's parser has made a node that GFM would not make, such as a wiki link or a tag.
 * The node stays in the tree for the host to render, and we read this text in its place.
 */
export interface HostText {
  /** The node is read as this text, whatever it holds. */
  whole?: string
  /** The children of the node are read, between these marks. */
  marks?: [before: string, after: string]
  /** The host has already escaped the node's value for HTML, so we decode it. */
  escaped?: true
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
    /** From `[/]`, `[-]` or `[~]`. It is ignored if the box is ticked. */
    status?: Status | null | undefined
  }

  /** In the dialect `gitlab`, a cell that held only a box is a task, and has the same properties as a list item. */
  interface TableCell {
    checked?: boolean | null | undefined
    optional?: boolean | null | undefined
    status?: Status | null | undefined
  }

  interface BlockContentMap {
    checklist: Checklist
    checklistTitle: ChecklistTitle
  }

  interface PhrasingContentMap {
    checklistComment: ChecklistComment
    checklistField: ChecklistField
  }

  interface RootContentMap {
    checklist: Checklist
    checklistComment: ChecklistComment
    checklistField: ChecklistField
    checklistTitle: ChecklistTitle
  }
}

export type TaskNode = ListItem | TableCell
