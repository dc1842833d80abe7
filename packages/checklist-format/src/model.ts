import type {Position} from 'unist'
import type {Status} from './box.js'
import {untitled} from './constants.js'
import {isBefore} from './date.js'
import {resolveDependencies} from './dependencies.js'
import type {FieldKey} from './field-syntax.js'
import type {FieldValues} from './field-value.js'
import {assignIds} from './ids.js'
import type {TextProblem} from './types.js'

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

/** Work out what no single line says: states from tags, groups that are done, ids and dependencies. */
export function resolveModel(sections: readonly Section[], problems: TextProblem[]): void {
  const indexes = sections.map((section) => {
    for (const item of section.children) resolveState(item, problems)
    return assignIds(section.children, problems, (item, id) => {
      item.id = id
    })
  })
  resolveDependencies(sections, indexes, problems)
}

export function isRequired(item: Item): boolean {
  return !item.group && !item.optional && item.status !== 'cancelled'
}

export function isOpen(item: Item): boolean {
  return !item.done && item.status !== 'cancelled'
}

/** Whether an open item waits for another, itself or through what it is part of. */
export function isBlocked(item: Item): boolean {
  if (!isOpen(item)) return false
  for (let waiting: Item | undefined = item; waiting; waiting = waiting.parent) {
    if (waiting !== item && !isOpen(waiting)) continue
    // A task that waits for one of its own subtasks does not hold those up.
    if (waiting.after && isOpen(waiting.after) && (waiting === item || !isInside(waiting.after, waiting))) return true
  }
  return false
}

function isInside(item: Item, outer: Item): boolean {
  return item.parent !== undefined && (item.parent === outer || isInside(item.parent, outer))
}

export function isOverdue(item: Item, today: string | undefined): boolean {
  const {due} = item.values
  return today !== undefined && due !== undefined && isOpen(item) && isBefore(due, today)
}

/** How many required tasks below an item are not done. */
export function countOpenBelow({children}: Item): number {
  return children.reduce((sum, item) => sum + Number(isRequired(item) && !item.done) + countOpenBelow(item), 0)
}

/** The tags that a box can stand for. */
export const stateTags: ReadonlySet<string> = new Set(['optional', 'in-progress', 'cancelled'])

/** The written tags, then those that the box stands for. */
export function tagsOf(item: Item): string[] {
  if (!item.values.tags && !item.optional && !item.status) return []
  const tags = new Set(item.values.tags)
  if (item.optional) tags.add('optional')
  if (item.status) tags.add(item.status)
  return [...tags]
}

/** Whether required tasks are all done; `undefined` where there are none. */
type Completion = boolean | undefined

function resolveState(item: Item, problems: TextProblem[]): Completion {
  const {tags} = item.values
  if (tags) {
    // Keeps the state of the box as a tag where a written tag outranks it.
    if (item.status && tags.includes('cancelled')) tags.push(...(item.optional ? ['optional'] : []), item.status)
    item.optional ||= tags.includes('optional')
    if (tags.includes('cancelled')) item.status = 'cancelled'
    else if (tags.includes('in-progress')) item.status ??= 'in-progress'
  }

  if (!item.text) {
    item.text = untitled
    problems.push({
      ruleId: 'empty-task',
      reason: `Unexpected ${item.group ? 'group' : 'task'} with no text, expected words that say what to do`,
      place: item.position
    })
  }

  let below: Completion
  for (const child of item.children) {
    const completion = resolveState(child, problems)
    if (completion !== undefined) below = completion && below !== false
  }
  if (item.group) item.done = below === true
  return isRequired(item) ? item.done && below !== false : below
}
