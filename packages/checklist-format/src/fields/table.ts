import type {Reading} from '../base/problems.js'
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

/**
 * Everything about one field. Parsing, edits, the flags of `set` and `add`, JSON, rows and HTML all follow from this.
 * An "entry" is the value of a field, or one of its values if the field repeats.
 */
export interface FieldDefinition<Value = unknown> {
  /** Its keys in brackets, in lower case. Edits write the first one. A field with none exists only in dialects. */
  spellings: readonly string[]
  /** Whether those keys are read on a task, under a heading, or in both places. */
  on: 'item' | 'checklist' | 'both'
  read(written: Written): Reading<Value>
  /** Whether one field in brackets may hold several entries, separated by commas. */
  list?: boolean
  /** Whether a second field adds to the value, which is then an array. */
  repeats?: boolean
  /** Whether the value is an ISO date or date-time. */
  date?: boolean
  /**
   * Its key in Checklist JSON, which must exist in `json/types.ts`. If it has none, the export warns that it is left out.
   * `false` leaves it out with no warning, for a field that means something only to another tool.
   */
  json?: string | false
  /** Its flag in the commands `set` and `add`, or `false` for none. Default: a flag named after the field. */
  flag?: false | {name?: string; argument?: string; description?: string; commas?: boolean}
  /** Whether rows have it, under its own name. */
  row?: boolean
  /** Its label in HTML without `rehype-checklist`, or `false` to hide it. Default: its own name. */
  label?: string | false
  /** Describe an entry in words. Default: the entry itself. */
  show?(entry: Entry<Value>): string
  /** The default wording of its badge. Badges are sorted by `turn`. */
  badge?: {phrase?: string; turn: number}
  /** Format an entry for `checklist list`, or return `false` to hide it. */
  line?(entry: Entry<Value>): string | false
}

type Entry<Value> = Value extends ReadonlyArray<infer Each> ? Each : Value

const dialectDate = {spellings: [], on: 'item', read: readDateField, date: true, flag: false, row: true} as const
const dialectOnly = {spellings: [], on: 'item', json: false, flag: false, label: false} as const

/** Fields are written in this order. */
const table = {
  due: {
    spellings: ['dd', 'due'],
    on: 'item',
    read: readDateField,
    date: true,
    json: 'due',
    flag: {description: 'the due date: a date, or today, tomorrow, a weekday, +3d, +2w or +1m'},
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
  onCompletion: {...dialectOnly, read: anyText('`keep` or `delete`')},
  blockId: {...dialectOnly, read: anyText('an id')},
  assignee: {
    spellings: ['a', 'assignee'],
    on: 'item',
    read: asEntry(anyText('a name')),
    repeats: true,
    json: 'assignee',
    flag: {argument: 'name', description: 'who does the task; repeat the flag for several people'},
    badge: {phrase: 'Assigned to {name}', turn: 4},
    line: (name: string) => `@${name.replace(/^@/, '')}`
  },
  pri: {
    spellings: ['pri', 'priority'],
    on: 'item',
    read: ({value}: Written) => readPriority(value),
    json: 'pri',
    flag: {name: 'priority', argument: 'priority', description: 'the priority: 1 to 4, urgent, high, normal or low'},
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
    flag: {argument: 'rule', description: 'how the task repeats, such as weekly or "every 2 weeks on Friday"'},
    row: true,
    label: 'repeats',
    badge: {phrase: 'Repeats {description}', turn: 3}
  },
  // In the commands, `--id` selects a task.
  id: {spellings: ['id'], on: 'both', read: anyText('an id'), json: 'id', flag: false},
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
    // An id may contain a comma.
    flag: {
      argument: 'id',
      description: 'the id of a task that must be done first, or PATH#ID; repeat the flag for several',
      commas: false
    },
    badge: {phrase: 'After: {task}', turn: 5}
  },
  tags: {
    spellings: ['tags', 'tag'],
    on: 'both',
    read: readTags,
    list: true,
    repeats: true,
    json: 'tags',
    flag: {name: 'tag', argument: 'tags', description: 'the tags, separated by commas; you can repeat the flag'},
    badge: {phrase: '#{tag}', turn: 8},
    line: (tag: string) => !stateTags.has(tag) && `#${tag}`
  },
  attach: {
    spellings: ['attach'],
    on: 'item',
    read: readAttachment,
    repeats: true,
    json: 'attach',
    flag: false,
    badge: {phrase: 'Attachment: {name}', turn: 6}
  }
} as const satisfies Record<string, FieldDefinition>

export type FieldTable = typeof table
export type FieldKey = keyof FieldTable

/** The keys of the fields whose definition fits `Shape`. */
export type KeysWith<Shape> = {[Key in FieldKey]: FieldTable[Key] extends Shape ? Key : never}[FieldKey]

/** The parsed values of the fields of one task or checklist. */
export type FieldValues = {
  -readonly [Key in FieldKey]?: NonNullable<ReturnType<FieldTable[Key]['read']>['value']>
}

export const fields: Readonly<Record<FieldKey, FieldDefinition>> = table

export const fieldKeys = Object.keys(table) as FieldKey[]
