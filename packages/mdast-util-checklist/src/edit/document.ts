import {isRecord, lineEnd, quote, type Range, withoutByteOrderMark} from 'checklist-format/internal/base'
import type {SyntaxOptions} from 'checklist-format/internal/dialects'
import {createReferences, findReferenced, type Item} from 'checklist-format/internal/model'
import type {Syntax} from 'checklist-format/internal/syntax'
import type {ListItem, Root} from 'mdast'
import {liftTree, tickToTree} from '../lift/tree.js'
import {type Model, readModel} from '../read/model.js'
import {findSuspects} from '../suspects/find.js'

/** A string from `findTasks` or `rehype-checklist`; or the task that is now on a line, or now has an id. */
export type TaskReference = string | {readonly line: number} | {readonly id: string}

export interface SourceOptions extends SyntaxOptions {
  /** Default: `'markdown'`. */
  readonly format?: 'markdown' | 'tick' | null | undefined
  /** Parses Markdown, for other syntax such as MDX. Default: GFM with front matter. */
  readonly parse?: ((source: string) => Root) | null | undefined
}

export interface Settings {
  syntax: Syntax
  tick: boolean
  parse(source: string): Root
}

export type Task = Item<ListItem>

/** A source, read for editing. Offsets are in `text`. */
export interface Document {
  /** The byte-order mark, if there is one. */
  mark: string
  text: string
  model: Model
  boxes: Map<ListItem, Range>
  settings: Settings
}

export interface Change extends Range {
  value: string
}

export function openDocument(source: string, settings: Settings): Document {
  if (typeof source !== 'string') throw new TypeError(`Unexpected ${typeof source} for \`source\`, expected a string`)
  const text = withoutByteOrderMark(source)
  const boxes = new Map<ListItem, Range>()
  const tick = settings.tick
  const tree = tick ? tickToTree(source, boxes) : settings.parse(source)
  if (!tick) liftTree(tree, {syntax: settings.syntax, source, boxes})
  return {mark: source.slice(0, source.length - text.length), text, model: readModel(tree), boxes, settings}
}

export function itemsOf({model}: Document): Task[] {
  return model.sections.flatMap((section) => section.items)
}

export function subtree(task: Task): Task[] {
  return [task, ...task.children.flatMap(subtree)]
}

export function referencesOf({model, text}: Document): Map<Task, string> {
  return createReferences(model.sections, text)
}

/** @throws If the reference fits no task, or more than one. */
export function findTask(document: Document, reference: TaskReference): Task {
  if (typeof reference === 'string') {
    const task = findReferenced(document.model.sections, document.text, reference)
    if (task) return task
    throw new Error('Cannot find the task: it has been changed or removed, or can no longer be told from another')
  }

  const items = itemsOf(document)
  const {line, id}: {line?: unknown; id?: unknown} = isRecord(reference) ? reference : {}

  if (typeof line === 'number') {
    const starts = items.some((item) => !item.group && item.position?.start.line === line)
    const unread = starts
      ? undefined
      : findSuspects(document.model, document.text, document.settings.syntax).unread.find(
          ({place}) => place?.start.line === line
        )
    if (unread) throw new Error(`Cannot find a task on line ${line}: ${unread.reason}`)

    // In `- - [ ] a`, and on the lines of a wrapped text, the innermost item is meant.
    const item = items.findLast((item) => {
      const end = item.node.children.find((child) => child.type === 'paragraph')?.position?.end.line
      return (
        item.position !== undefined && item.position.start.line <= line && line <= (end ?? item.position.start.line)
      )
    })
    if (item) return item
    throw new Error(`Cannot find a task on line ${line}`)
  }

  if (typeof id !== 'string') throw new TypeError('Unexpected task reference, expected a string, `{line}` or `{id}`')
  const written = items.filter((item) => item.values.id === id)
  const candidates = written.length > 0 ? written : items.filter((item) => item.id === id)
  // People number their tasks, and then mean that number and not our position.
  const numbered =
    written.length > 0 ? [] : items.filter(({text}) => /^#?(\d+(?:\.\d+)*)[.):]?(?:\s|$)/.exec(text)?.[1] === id)
  const other = numbered.find((item) => !candidates.includes(item))
  if (other && candidates.length < 2)
    throw new Error(
      `Cannot take ${quote(id)} for ${candidates.length > 0 ? 'a position' : 'an id'}, as it starts the text of the task on line ${other.position?.start.line}, ${quote(other.text)}: name the line, or use the dialect \`numbered\``
    )
  if (candidates.length === 1) return candidates[0] as Task
  if (candidates.length === 0) throw new Error(`Cannot find a task with the id ${quote(id)}`)
  const names = candidates.map((item) => `line ${item.position?.start.line} ${quote(item.text)}`)
  throw new Error(`Cannot tell which task has the id ${quote(id)}: ${names.join(', ')}`)
}

/** Apply changes that do not overlap. Their offsets count from `base`. */
export function applyChanges(text: string, changes: readonly Change[], base = 0): string {
  let result = ''
  let done = 0
  for (const {start, end, value} of changes.toSorted(
    (left, right) => left.start - right.start || left.end - right.end
  )) {
    result += text.slice(done, start - base) + value
    done = end - base
  }
  return result + text.slice(done)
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

/** What continues the containers that `opening`, the start of a line, opens: quote markers stay, bullets become spaces. */
export function continuation(opening: string): string {
  return opening.replace(/\[\^[^\]]*\]: */, '    ').replace(/[^\s>]/g, ' ')
}
