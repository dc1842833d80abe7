import {lineEnd, quote, type Range, withoutByteOrderMark} from 'checklist-format/internal/base'
import type {SyntaxOptions} from 'checklist-format/internal/dialects'
import {createReferences, type Item, itemsIn} from 'checklist-format/internal/model'
import {ownSyntax, type Syntax} from 'checklist-format/internal/syntax'
import type {ListItem, Root} from 'mdast'
import {liftWithFeatures, tickToTree} from '../../features/index.js'
import {type Model, readModel} from '../../read/model.js'
import type {TaskNode} from '../../tree/nodes.js'
import {parseGfm} from './parse.js'

export interface SourceOptions extends SyntaxOptions {
  /** Default: `'markdown'`. */
  readonly format?: 'markdown' | 'tick' | null | undefined
  /** Parses Markdown, for other syntax such as MDX. Default: GFM with front matter. */
  readonly parse?: ((source: string) => Root) | null | undefined
}

export interface Settings {
  syntax: Syntax
  tick: boolean
  parse: SourceOptions['parse']
}

export type Task = Item<TaskNode>

/** A source, read for editing. Offsets are in `text`. */
export interface Document {
  /** `mark` and `text` together. */
  source: string
  /** The byte-order mark, if there is one. */
  mark: string
  text: string
  model: Model
  /** Every task and group, in the order of the file. */
  items: Task[]
  boxes: Map<TaskNode, Range>
  settings: Settings
}

export interface Change extends Range {
  value: string
  /** Whether `value` holds new tasks. */
  adds?: boolean
}

export function openDocument(source: string, settings: Settings): Document {
  if (typeof source !== 'string') throw new TypeError(`Unexpected ${typeof source} for \`source\`, expected a string`)
  const text = withoutByteOrderMark(source)
  const boxes = new Map<TaskNode, Range>()
  const tick = settings.tick
  const tree = tick ? tickToTree(source, boxes) : (settings.parse ?? parseGfm)(source)
  if (!tick) liftWithFeatures(tree, {syntax: settings.syntax, source, boxes})
  const model = readModel(tree)
  const items = itemsIn(model)
  return {source, mark: source.slice(0, source.length - text.length), text, model, items, boxes, settings}
}

export function referencesOf({model, text}: Document): Map<Task, string> {
  return createReferences(model.sections, text)
}

/** Apply changes to a text that starts at the offset `base`. Two removals may overlap in the space between them. */
export function applyChanges(text: string, changes: readonly Change[], base = 0): string {
  let result = ''
  let done = 0
  for (const {start, end, value} of inOrder(changes)) {
    result += text.slice(done, Math.max(start - base, done)) + value
    done = Math.max(end - base, done)
  }
  return result + text.slice(done)
}

export function inOrder<Each extends Range>(ranges: readonly Each[]): Each[] {
  return ranges.toSorted((left, right) => left.start - right.start || left.end - right.end)
}

export function rangeOf(node: {position?: ListItem['position']}): Range {
  const start = node.position?.start.offset
  const end = node.position?.end.offset
  if (start === undefined || end === undefined)
    throw new Error('Cannot edit a tree without offsets: `parse` must give nodes their positions')
  return {start, end}
}

/** Where a node's last character ends. Parsers differ in the white space that they count after it. */
export function contentEnd(text: string, node: {position?: ListItem['position']}): number {
  const {start, end} = rangeOf(node)
  return start + text.slice(start, end).trimEnd().length
}

/** The line ending in use at an offset. */
export function lineEndingAt(text: string, offset: number): string {
  const end = lineEnd(text, offset)
  return /\r\n?|\n/.exec(end < text.length ? text.slice(end, end + 2) : text)?.[0] ?? '\n'
}

/** The indentation of a line that continues a line which starts with `opening`: `>` stays, and bullets become spaces. */
export function continuation(opening: string): string {
  return opening.replace(/\[\^[^\]]*\]: */, '    ').replace(/[^\s>]/g, ' ')
}

/** Tick text has no dialects, also in a fence. */
export function syntaxOf({settings}: Document, task: Task): Syntax {
  return isTickText(settings, task) ? ownSyntax : settings.syntax
}

export function isTickText(settings: Settings, task: Task): boolean {
  return settings.tick || task.node.data?.checklist?.before !== undefined
}

/** Obsidian Tasks reads only the first line of a task, so that is where the task ends for an edit. */
export function endsWithItsLine(document: Document, task: Task): boolean {
  return syntaxOf(document, task).forms.some((form) => form.trailing)
}

/** Names a task in a message. */
export function nameOf(task: Task): string {
  return `${quote(task.text)} on line ${task.position?.start.line}`
}
