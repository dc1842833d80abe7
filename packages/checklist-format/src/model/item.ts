import type {Position} from 'unist'
import type {FieldKey, FieldValues} from '../fields/table.js'
import type {Status} from '../syntax/syntax.js'

/** A task or group. Readers of Tick text, mdast and hast make these; `resolveModel` completes them. */
export interface Item<Node = unknown> {
  /** What it was read from. */
  node: Node
  position: Position | undefined
  group: boolean
  text: string
  notes: string
  done: boolean
  optional: boolean
  status: Status | undefined
  /** What the fields set. `id` and `after` are as written. */
  values: FieldValues
  /** The fields that set something. */
  fields: Array<{key: FieldKey; position?: Position | undefined}>
  children: Item<Node>[]
  parent: Item<Node> | undefined
  section: Section<Node>
  id: string
  /** What it comes after, in any checklist; not set where that is unknown or closes a cycle. */
  after: Item<Node> | undefined
}

/** The tasks under one heading or title. */
export interface Section<Node = unknown> {
  id: string
  title: string
  desc: string
  values: FieldValues
  fields: Item['fields']
  /** The outermost items. */
  children: Item<Node>[]
  /** All items, in the order of the file. */
  items: Item<Node>[]
}

export function createSection<Node>(id: string, title: string): Section<Node> {
  return {id, title, desc: '', values: {}, fields: [], children: [], items: []}
}

/** Add an open task with no text. */
export function addItem<Node>(
  section: Section<Node>,
  parent: Item<Node> | undefined,
  node: Node,
  position: Position | undefined
): Item<Node> {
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
    children: [],
    parent,
    section,
    id: '',
    after: undefined
  }
  ;(parent ?? section).children.push(item)
  section.items.push(item)
  return item
}

/** Where the field with this key stands, or else its item. */
export function placeOf(
  item: Pick<Item, 'fields'> & Partial<Pick<Item, 'position'>>,
  key: FieldKey
): Position | undefined {
  return item.fields.find((field) => field.key === key)?.position ?? item.position
}
