import type {Position} from 'unist'
import type {FieldKey, FieldValues} from '../fields/table.js'
import type {Status} from '../syntax/syntax.js'

/** A task or group. Readers of Tick text, mdast and hast make these; `resolveModel` completes them. */
export interface Item<Node = unknown> {
  /** The node that it was read from. */
  node: Node
  position: Position | undefined
  group: boolean
  text: string
  /** The text with its markup, where that differs from `text`. Only set for rows. */
  written?: string
  /** For a box in a table: the nodes of its table and row. */
  cell?: {table: unknown; row: unknown} | undefined
  /** How many open tasks are below it at any depth. Only set for rows. */
  openSubtasks?: number
  notes: string
  done: boolean
  optional: boolean
  status: Status | undefined
  /** The values of its fields. `id` and `after` are as written, before they are resolved. */
  values: FieldValues
  /** Its valid fields, with their places. */
  fields: Array<{key: FieldKey; position?: Position | undefined}>
  /** Its subtasks, and the task or group that it is a subtask of. Kiro's `2.1` is a subtask of `2` though it is not indented. */
  children: Item<Node>[]
  parent: Item<Node> | undefined
  /** The same by indentation alone. This is for editing the source, and for what is stored: JSON, positions and keys. */
  inner: Item<Node>[]
  outer: Item<Node> | undefined
  section: Section<Node>
  id: string
  /** The items that must be done before it. A number that several tasks have is here once for each of them. */
  dependencies: ReadonlyArray<Dependency<Node>>
  /** Whether it is a cell of a table, and not an item of a list. */
  inTable: boolean
  /** Set if its id is the number that its text starts with, such as `T001`. */
  numbered?: true
  /** Set if its recurrence is written for Obsidian Tasks, which also repeats a task that has no date. */
  recursWithoutDate?: true
}

export interface Dependency<Node = unknown> {
  /** The id as it is written. */
  id: string
  place: Position | undefined
  /** The item with that id, in any checklist. It is not set if the id is unknown or would close a cycle. */
  target: Item<Node> | undefined
  /** Why it has no target. `elsewhere` is an id with the path of another file. */
  fault?: 'unknown' | 'cycle' | 'elsewhere' | undefined
}

const none: readonly never[] = []

/** The tasks under one heading or title. */
export interface Section<Node = unknown> {
  id: string
  title: string
  /** The texts of the headings that it is under, from the outermost to its own. Only set for rows. */
  headings?: string[]
  /** The anchors of those headings, if one is not simply made from its text, as `checks-1` is not. Only set for rows. */
  anchors?: string[]
  desc: string
  values: FieldValues
  fields: Item['fields']
  /** The items that are not indented. */
  inner: Item<Node>[]
  /** All items, in the order of the file. */
  items: Item<Node>[]
}

export function createSection<Node>(id: string, title: string): Section<Node> {
  return {id, title, desc: '', values: {}, fields: [], inner: [], items: []}
}

/** Add an open task with no text. */
export function addItem<Node>(
  section: Section<Node>,
  parent: Item<Node> | undefined,
  node: Node,
  position: Position | undefined
): Item<Node> {
  const children: Item<Node>[] = []
  const item: Item<Node> = {
    node,
    position,
    group: false,
    text: '',
    notes: '',
    done: false,
    optional: false,
    status: undefined,
    values: {},
    fields: [],
    children,
    parent,
    inner: children,
    outer: parent,
    section,
    id: '',
    dependencies: none,
    inTable: false
  }
  ;(parent ?? section).inner.push(item)
  section.items.push(item)
  return item
}

/** An item and all its subtasks, at any depth. */
export function subtreeOf<Node>(item: Item<Node>): Item<Node>[] {
  return [item, ...item.children.flatMap(subtreeOf)]
}

/** From the parent outwards. */
export function ancestorsOf<Node>({parent}: Item<Node>): Item<Node>[] {
  return parent ? [parent, ...ancestorsOf(parent)] : []
}

/** The place of the field with this key, or else the place of the item. */
export function placeOf(
  item: Pick<Item, 'fields'> & Partial<Pick<Item, 'position'>>,
  key: FieldKey
): Position | undefined {
  return item.fields.find((field) => field.key === key)?.position ?? item.position
}

export function itemsIn<Node>({sections}: {sections: readonly Section<Node>[]}): Item<Node>[] {
  // `flatMap` takes several times as long on a large project.
  const items: Item<Node>[] = []
  for (const section of sections) for (const item of section.items) items.push(item)
  return items
}
