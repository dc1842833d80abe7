import {distinctPeople} from '../base/people.js'
import type {Reading} from '../base/problems.js'
import {toJsonRule} from '../recurrence/next.js'
import {
  anyText,
  asEntry,
  type Priority,
  priorityNames,
  readAttachment,
  readDateField,
  readPriority,
  readRecurrence,
  readTags,
  stateTags,
  type Written
} from './readers.js'
/** All that there is to know of a field. An entry is its value, or where it repeats, one of its values. */
export interface FieldDefinition<Value = unknown> {
  /** Its keys in brackets, in lower case. The first is written. With none, only dialects have it. */
  spellings: readonly string[]
  /** Where those are read. */
  on: 'item' | 'checklist' | 'both'
  read(written: Written): Reading<Value>
  /** Whether one field in brackets holds several entries, with commas between. */
  list?: boolean
  /** Whether a second field adds to the value, which is then an array. */
  repeats?: boolean
  /** Whether the value is an ISO date or date-time. */
  date?: boolean
  /** Its key in Checklist JSON, if that has one. */
  json?: string
  /** The value as JSON holds it, if at all, and what is lost of it. Default: as it is. */
  toJson?(value: Value, others: {due?: string}): {value?: unknown; lost?: string | undefined}
  /** Whether rows have it, under its own name. */
  row?: boolean
  /** Its name where HTML shows it as plain text, or `false` to hide it. Default: its own. */
  label?: string | false
  /** An entry in words. Default: as it is. */
  show?(entry: Entry<Value>): string
  /** The default wording of its badge, and its turn among the badges. */
  badge?: {phrase?: string; turn: number}
  /** An entry on a terminal's line. */
  line?(entry: Entry<Value>): string | false
}

type Entry<Value> = Value extends ReadonlyArray<infer Each> ? Each : Value

const dialectDate = {spellings: [], on: 'item', read: readDateField, date: true, row: true} as const

/** In the order in which fields are written. */
const table = {
  due: {
    spellings: ['dd', 'due'],
    on: 'item',
    read: readDateField,
    date: true,
    json: 'due',
    row: true,
    badge: {phrase: 'Due {date}', turn: 2},
    line: (date: string) => `due ${date}`
  },
  start: {...dialectDate, badge: {phrase: 'Starts {date}', turn: 2}, line: (date: string) => `start ${date}`},
  scheduled: {
    ...dialectDate,
    badge: {phrase: 'Scheduled {date}', turn: 2},
    line: (date: string) => `scheduled ${date}`
  },
  completed: {...dialectDate, badge: {phrase: 'Done {date}', turn: 7}},
  cancelledOn: {...dialectDate, label: 'cancelled', badge: {phrase: 'Cancelled {date}', turn: 7}},
  onCompletion: {spellings: [], on: 'item', read: anyText('`keep` or `delete`'), label: false},
  blockId: {spellings: [], on: 'item', read: anyText('an id'), label: false},
  assignee: {
    spellings: ['a', 'assignee'],
    on: 'item',
    read: asEntry(anyText('a name')),
    repeats: true,
    json: 'assignee',
    toJson: (names: readonly string[]) => onlyFirst(distinctPeople(names)),
    badge: {phrase: 'Assigned to {name}', turn: 4},
    line: (name: string) => `@${name.replace(/^@/, '')}`
  },
  pri: {
    spellings: ['pri', 'priority'],
    on: 'item',
    read: ({value}: Written) => readPriority(value),
    json: 'pri',
    toJson: (value: Priority) => (value === 3 ? {} : {value}),
    label: 'priority',
    show: (value: Priority) => String(priorityNames[value - 1]),
    badge: {turn: 1},
    line: (value: Priority) => value !== 3 && `!${priorityNames[value - 1]}`
  },
  recur: {
    spellings: ['recur'],
    on: 'item',
    read: readRecurrence,
    json: 'recur',
    toJson(recur: string, {due}: {due?: string}) {
      const value = toJsonRule(recur, due)
      return value ? {value} : {lost: recur}
    },
    row: true,
    label: 'repeats',
    badge: {phrase: 'Repeats {description}', turn: 3}
  },
  id: {spellings: ['id'], on: 'both', read: anyText('an id'), json: 'id'},
  author: {
    spellings: ['author'],
    on: 'checklist',
    read: anyText('a name'),
    json: 'author',
    badge: {phrase: 'By {name}', turn: 7}
  },
  created: {
    spellings: ['created'],
    on: 'checklist',
    read: readDateField,
    date: true,
    json: 'created',
    row: true,
    badge: {phrase: 'Created {date}', turn: 7}
  },
  modified: {
    spellings: ['modified'],
    on: 'checklist',
    read: readDateField,
    date: true,
    json: 'modified',
    badge: {phrase: 'Modified {date}', turn: 7}
  },
  after: {
    spellings: ['after'],
    on: 'item',
    read: asEntry(anyText('the id of a task')),
    list: true,
    repeats: true,
    json: 'after',
    toJson: onlyFirst,
    badge: {phrase: 'After: {task}', turn: 5}
  },
  tags: {
    spellings: ['tags', 'tag'],
    on: 'both',
    read: readTags,
    list: true,
    repeats: true,
    json: 'tags',
    badge: {phrase: '#{tag}', turn: 8},
    line: (tag: string) => !stateTags.has(tag) && `#${tag}`
  },
  attach: {
    spellings: ['attach'],
    on: 'item',
    read: readAttachment,
    repeats: true,
    json: 'attach',
    badge: {phrase: 'Attachment: {name}', turn: 6}
  }
} as const satisfies Record<string, FieldDefinition>

export type FieldTable = typeof table
export type FieldKey = keyof FieldTable

/** The keys of the fields whose definition fits `Shape`. */
export type KeysWith<Shape> = {[Key in FieldKey]: FieldTable[Key] extends Shape ? Key : never}[FieldKey]

export type ItemFieldKey = KeysWith<{on: 'item' | 'both'} | {row: true}>

/** What fields set. */
export type FieldValues = {
  -readonly [Key in FieldKey]?: NonNullable<ReturnType<FieldTable[Key]['read']>['value']>
}

export const fields: Readonly<Record<FieldKey, FieldDefinition>> = table

export const fieldKeys = Object.keys(table) as FieldKey[]

function onlyFirst(entries: readonly string[]): {value: string | undefined; lost: string} {
  const [value, ...rest] = new Set(entries)
  return {value, lost: rest.join(', ')}
}
