import {distinctPeople} from '../base/people.js'
import type {Priority} from '../fields/readers.js'
import {type FieldValues, fieldKeys, fields, type KeysWith} from '../fields/table.js'
import type {Item, Section} from '../model/item.js'
import {blockersOf, isBlocked, isOverdue, stateOf, tagsOf, withInherited} from '../model/state.js'
import type {State} from '../syntax/syntax.js'

/** A task as plain data. */
export interface Row extends Pick<FieldValues, KeysWith<{row: true}>> {
  /** The path of its file, if that is known. */
  file?: string
  line: number
  /** The id of its checklist. */
  checklist: string
  /** The texts of the headings that it is under, from the outermost inwards. */
  headings: string[]
  /** The anchors of those headings. Only set if one is not simply made from its text, as `checks-1` is not. */
  anchors?: string[] | undefined
  id: string
  text: string
  /** The text as it is written, where that has markup or escapes. */
  markdown?: string | undefined
  /** Only with `list --notes`. */
  notes?: string | undefined
  done: boolean
  state: State
  optional: boolean
  blocked: boolean
  /** Only in a blocked row: each open task that it waits for. `file` is set where the row has one. */
  blockedBy?: Array<{file?: string; id: string; text: string}> | undefined
  overdue: boolean
  pri: Priority
  tags: string[]
  /** The first of `assignees`. */
  assignee?: string | undefined
  assignees: string[]
  /** The first of `dependsOn` that is known, or is in another file. */
  after?: string | undefined
  /** The ids of the tasks that must be done first, as written. */
  dependsOn: string[]
  /** The id of the task or group that it is part of. */
  parent?: string | undefined
  /** How many open tasks are below it at any depth, where there are any. */
  openSubtasks?: number | undefined
  /** Finds this task again, also after the source has changed. */
  reference: string
}

const rowKeys = fieldKeys.filter((key) => fields[key].row)

interface RowOptions {
  file?: string | undefined
  today?: string | null | undefined
  inherit?: boolean | null | undefined
  /** The file of a task that a row waits for. Default: `file`. */
  fileOf?: ((item: Item) => {name: string}) | undefined
  /** From `createReferences`. */
  references?: ReadonlyMap<Item, string> | undefined
}

/** Make a row for each task. Groups get no row. */
export function toRows(sections: readonly Section[], options: RowOptions): Row[] {
  const rows: Row[] = []
  for (const {items} of sections) for (const item of items) if (!item.group) rows.push(toRow(item, options))
  return rows
}

export function toRow(own: Item, {file, today, inherit, fileOf, references}: RowOptions): Row {
  const item = inherit ? withInherited(own) : own
  const row = {
    file,
    line: item.position?.start.line ?? 0,
    checklist: item.section.id,
    headings: item.section.headings?.slice() ?? [],
    id: item.id,
    text: item.text,
    done: item.done,
    state: stateOf(item),
    optional: item.optional,
    blocked: isBlocked(item),
    overdue: isOverdue(item, today ?? undefined),
    pri: item.values.pri ?? 3,
    tags: tagsOf(item),
    assignees: item.values.assignee ? distinctPeople(item.values.assignee) : [],
    dependsOn: item.dependencies.length > 0 ? [...new Set(item.dependencies.map(({id}) => id))] : []
  } as Row
  if (file === undefined) delete row.file
  if (item.section.anchors) row.anchors = item.section.anchors.slice()
  for (const key of rowKeys)
    if (item.values[key] !== undefined) (row as object as Record<string, unknown>)[key] = item.values[key]
  if (row.assignees.length > 0) row.assignee = row.assignees[0]
  if (item.written !== undefined) row.markdown = item.written
  addRelations(row, item, (blocker) => fileOf?.(blocker).name ?? file)
  row.reference = references?.get(own) ?? ''
  return row
}

/** Add the keys that refer to other tasks. */
function addRelations(row: Row, item: Item, fileOf: (item: Item) => string | undefined): void {
  const after = item.dependencies.find(({target, fault}) => target || fault === 'elsewhere')
  if (after) row.after = after.id
  if (item.parent) row.parent = item.parent.id
  if (item.openSubtasks) row.openSubtasks = item.openSubtasks
  if (!row.blocked) return
  row.blockedBy = blockersOf(item).map((blocker) => {
    const file = fileOf(blocker)
    return {...(file !== undefined && {file}), id: blocker.id, text: blocker.text}
  })
}
