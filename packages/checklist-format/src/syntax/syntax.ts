import type {Range} from '../base/locator.js'
import type {FieldKey, FieldValues} from '../fields/table.js'

export type Status = 'in-progress' | 'cancelled'

export type State = 'open' | 'done' | Status

/** What a box can mean. With `none`, the item is not a task and gets no message. */
export type BoxState = State | 'optional' | 'none'

/** One way to write fields, such as our brackets, emoji or `#tag`. */
export interface Form {
  name: string
  /** Whether its fields stay in the text, as `#tag` does. */
  shown?: boolean
  /** Whether a task that has no such field yet gets a new one in this form. */
  preferred?: boolean
  /** Whether it is read only at the start of the text, so that no new field can have it. */
  leading?: boolean
  /** Whether it is only a value among the author's words, as in `depends on T001`. No new field can have such a form. */
  embedded?: boolean
  /** Whether its values share a label and punctuation with others, so that an edit removes them with `removeValues`. */
  labelled?: boolean
  /** For an `embedded` form: the form that holds the value when the words around it are replaced. */
  alone?: Form
  /** The fields that its own tool reads only at the end of the first line, so that other fields must go before them. */
  trailing?: readonly FieldKey[]
  /** Write one value, or return `undefined` if this form cannot hold it. */
  spell(key: FieldKey, entry: string): string | undefined
  /** The text between the values of one field. Default: each value gets a field of its own. */
  separator?(key: FieldKey, entries?: readonly string[]): string | undefined
  /** Write a whole field around a value. */
  wrap(key: FieldKey, value: string): string
  /** For fields that share their parentheses: what to put before the closing one, to add a field that is `written` on its own. */
  extend?(written: string): string
}

/** A field that a dialect has found. */
export interface Token extends Range {
  form: Form
  key: FieldKey
  /** The value, in the form that the field's `read` function takes. */
  value: string
  /** Whether words such as `TBD` stand in the place of the value. They set nothing, and an edit can replace them. */
  isPlaceholder?: boolean | undefined
  /** Where the value is. */
  inner: Range
}

/** What another tool's syntax adds to ours. */
export interface Dialect {
  marks?: Readonly<Record<string, BoxState>>
  /** What any other character in a box means. */
  otherMarks?: BoxState
  /** Characters that its tool puts in brackets as a label. `otherMarks` does not apply to them. */
  labels?: readonly string[]
  /** The states that its tool does not show in a box. An edit writes them as tags. */
  tagged?: readonly Status[]
  /** Whether `*` after a box makes it optional. */
  star?: boolean
  /** Whether an open task whose whole text is struck through is cancelled. */
  struck?: boolean
  /** Whether a cell of a table can be a box. */
  tables?: boolean
  /** The marker that opens and closes a comment. */
  comment?: string
  /** Matches its own inline syntax, such as wiki links, which holds no field and is written back unchanged. It must have the flag `g`. */
  literal?: RegExp
  /** Whether an edit notes the day on which a task is done or cancelled. */
  stamps?: boolean
  /** A quick test that a text may have one of its fields. With this, the command suggests the dialect when it finds such fields. */
  hint?: RegExp | undefined
  forms: readonly Form[]
  /**
   * Find the fields in the text of a task, in order and in linear time.
   *
   * @param text The text, with `masks` in place of code, links and our own fields.
   * @param source The same text without masks.
   * @param known What our own fields in that text have set.
   */
  scan(text: string, source: string, known?: FieldValues): Token[]
  /** Like `scan`, for a bullet or paragraph directly below a task. */
  scanNote?: Dialect['scan']
}

/** Before a dialect scans a text, `literal` replaces each character of code and links, and `field` each character of our own fields. */
export const masks = {literal: '\uFFFC', field: '\uFFFA'}

/** Which boxes and fields there are. `settleSyntax` builds it once from the options. */
export interface Syntax extends Omit<Dialect, 'marks' | 'scan' | 'scanNote'> {
  /** Whether only what GFM calls a task is one. */
  gfmOnly: boolean
  /** Whether an item with no box is a task if another item of its list is one. */
  boxless: boolean
  /** Whether rows and summaries take missing fields from parent tasks. */
  inherit: boolean
  /** Whether `{#id}` at the end of a heading is its id. */
  headingIds: boolean
  /** What each character in a box means. White space counts as a space. */
  marks: ReadonlyMap<string, BoxState>
  scanners: ReadonlyArray<Dialect['scan']>
  noteScanners: ReadonlyArray<Dialect['scan']>
}

/** Our own syntax, which Tick text shares. */
export const ownSyntax: Syntax = {
  gfmOnly: false,
  boxless: false,
  inherit: false,
  headingIds: false,
  marks: new Map([
    [' ', 'open'],
    ['x', 'done'],
    ['X', 'done'],
    ['/', 'in-progress'],
    ['-', 'cancelled'],
    ['~', 'cancelled']
  ]),
  forms: [],
  scanners: [],
  noteScanners: []
}

/** Make a token from a match. `after` is the number of characters between the end of the value and the end of the match. */
export function toToken(form: Form, key: FieldKey, match: RegExpExecArray, value: string, after = 0): Token {
  const end = match.index + match[0].length
  return {form, key, value, start: match.index, end, inner: {start: end - after - value.length, end: end - after}}
}
