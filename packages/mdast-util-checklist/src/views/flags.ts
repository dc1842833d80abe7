import type {Reading} from 'checklist-format/internal/base'
import {listAlternatives} from 'checklist-format/internal/base'
import {readPriority} from 'checklist-format/internal/fields'
import {type Count, counts} from 'checklist-format/internal/model'
import {type Filters, optionalFields, sortKeys, states} from 'checklist-format/internal/rows'

export const viewNames = ['list', 'status', 'graph', 'dashboard'] as const

export type ViewName = (typeof viewNames)[number]

export const groupings = ['assignee', 'tag', 'state', 'file', 'due'] as const

/** The values of the flags of all views. */
export interface ViewValues extends Omit<Filters, 'today'> {
  readonly inherit?: boolean | undefined
  readonly limit?: number | undefined
  readonly notes?: boolean | undefined
  readonly text?: 'plain' | 'markdown' | undefined
  readonly by?: (typeof groupings)[number] | undefined
  readonly total?: boolean | undefined
  readonly count?: Count | undefined
  readonly title?: string | undefined
}

/** A flag of a view. The command and the views in Markdown both read their flags from these. */
export interface ViewFlag {
  /** As it is typed, such as `--due-before`. A flag that starts with `--no-` sets its key to `false`. */
  name: string
  key: keyof ViewValues
  /** What the help calls its value. A flag without one is a switch. */
  argument?: string
  description: string
  choices?: readonly string[]
  /** Parses the value, where it is not used as it is typed. */
  read?(text: string): Reading<unknown>
  /** Whether the flag may repeat. `read` then returns a list, and the lists are joined. */
  repeats?: true
  /** Whether the value is a date, which may be relative, such as `friday`. */
  date?: true
  conflicts?: keyof ViewValues
}

export const filterFlags: readonly ViewFlag[] = [
  {name: '--ready', key: 'ready', description: 'only open tasks that are not blocked and do not start later'},
  {name: '--overdue', key: 'overdue', description: 'only open tasks that were due before today'},
  {
    name: '--assignee',
    key: 'assignee',
    argument: 'names',
    description: 'only tasks assigned to one of these people; may repeat',
    // The filter splits at commas itself, because a name can contain one.
    read: (text) => ({value: [text]}),
    repeats: true
  },
  {
    name: '--state',
    key: 'state',
    argument: 'states',
    description: `only tasks in one of these states: ${states.join(', ')}`,
    ...listOf((text) => readChoice(states, text))
  },
  {
    name: '--tag',
    key: 'tag',
    argument: 'tags',
    description: 'only tasks with one of these tags',
    ...listOf((value) => ({value}))
  },
  {
    name: '--not-tag',
    key: 'notTag',
    argument: 'tags',
    description: 'leave out the tasks with one of these tags',
    ...listOf((value) => ({value}))
  },
  {
    name: '--without',
    key: 'without',
    argument: 'fields',
    description: `only tasks that have none of these fields: ${optionalFields.join(', ')}`,
    ...listOf((text) => readChoice(optionalFields, text === 'tags' ? 'tag' : text))
  },
  {
    name: '--exclude',
    key: 'exclude',
    argument: 'paths',
    description: 'leave out the tasks of these files, folders or globs',
    // The comma of `*.{md,mdx}` is part of its glob.
    ...listOf(readText, /,(?![^{]*\})/)
  },
  {
    name: '--priority',
    key: 'priority',
    argument: 'priorities',
    description: 'only tasks with one of these priorities: 1 to 4, urgent, high, normal, low',
    ...listOf(readPriority)
  },
  {name: '--match', key: 'match', argument: 'text', description: 'only tasks that contain this text', read: readText},
  {
    name: '--under',
    key: 'under',
    argument: 'heading',
    description: 'only tasks under this heading, including its subsections',
    read: readText
  },
  {name: '--leaves', key: 'leaves', description: 'only tasks that have no open subtask'},
  {name: '--due', key: 'due', argument: 'date', description: 'only tasks that are due on this date', date: true},
  {
    name: '--due-before',
    key: 'dueBefore',
    argument: 'date',
    description: 'only tasks that are due before this date',
    date: true
  },
  {
    name: '--due-after',
    key: 'dueAfter',
    argument: 'date',
    description: 'only tasks that are due after this date',
    date: true
  },
  {
    name: '--inherit',
    key: 'inherit',
    description: 'let subtasks inherit the due date, assignee and priority of their parent'
  },
  {name: '--no-inherit', key: 'inherit', description: 'do not inherit, even if the config says to'}
]

export const countFlag: ViewFlag = {
  name: '--count',
  key: 'count',
  argument: 'tasks',
  description: 'which tasks count as progress',
  choices: counts
}

/** The flags that each view has besides the filters. */
export const outputFlags: Readonly<Record<ViewName, readonly ViewFlag[]>> = {
  list: [
    {
      name: '--sort',
      key: 'sort',
      argument: 'keys',
      description: `sort by one or more of: ${sortKeys.join(', ')}`,
      ...listOf((text) => readChoice(sortKeys, text))
    },
    {name: '--by', key: 'by', argument: 'field', description: 'show the tasks in groups', choices: groupings},
    limitFlag('show only the first so many tasks'),
    {name: '--notes', key: 'notes', description: 'also show the notes below each task'},
    {
      name: '--text',
      key: 'text',
      argument: 'form',
      description: 'with `markdown`, show text as it is written',
      choices: ['plain', 'markdown']
    },
    titleFlag('show this title above the tasks')
  ],
  status: [
    {
      name: '--by',
      key: 'by',
      argument: 'field',
      description: 'show progress for each assignee or tag',
      choices: ['assignee', 'tag']
    },
    {name: '--total', key: 'total', description: 'show only the total, on one line', conflicts: 'by'},
    countFlag,
    limitFlag('show only the first so many files, assignees or tags; the total still counts all'),
    titleFlag('show this title above the bars')
  ],
  graph: [limitFlag('draw at most so many tasks'), titleFlag('show this title above the graph')],
  dashboard: [
    titleFlag('the title of the page (default: Dashboard)'),
    countFlag,
    limitFlag('show at most so many rows in each table (default: 100) and tasks in the graph (default: 40)')
  ]
}

/**
 * Parse the value of a flag that takes one.
 *
 * @param previous What earlier uses of the same flag have set.
 */
export function readFlag({choices, read, repeats}: ViewFlag, text: string, previous: unknown): Reading<unknown> {
  const reading = choices ? readChoice(choices, text) : (read?.(text) ?? {value: text})
  return repeats && reading.expected === undefined ? {value: [previous ?? [], reading.value].flat()} : reading
}

function limitFlag(description: string): ViewFlag {
  const read = (text: string): Reading<number> =>
    /^\d{1,15}$/.test(text) ? {value: Number(text)} : {expected: 'a whole number'}
  return {name: '--limit', key: 'limit', argument: 'number', description, read}
}

function titleFlag(description: string): ViewFlag {
  return {name: '--title', key: 'title', argument: 'text', description}
}

function readText(text: string): Reading<string> {
  return text.trim() ? {value: text} : {expected: 'some text'}
}

function readChoice(choices: readonly string[], text: string): Reading<string> {
  return choices.includes(text) ? {value: text} : {expected: listAlternatives(choices)}
}

function listOf(readOne: (text: string) => Reading<unknown>, separator = /,/): Pick<ViewFlag, 'read' | 'repeats'> {
  function read(text: string): Reading<unknown> {
    const readings = text.split(separator).map((entry) => readOne(entry.trim()))
    return readings.find(({expected}) => expected !== undefined) ?? {value: readings.map(({value}) => value)}
  }
  return {read, repeats: true}
}
