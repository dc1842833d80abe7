import {maximumDepth, nestingReason, specification} from '../base/constants.js'
import {describeCycle, findCycles} from '../base/cycles.js'
import {isRecord, show} from '../base/options.js'
import {listAlternatives, quote} from '../base/quote.js'
import {isIsoDate} from '../dates/date.js'
import {toJsonRule} from '../recurrence/next.js'
import {readRule} from '../recurrence/rule.js'
import type {Checklist, ChecklistItem, ChecklistProblem} from './types.js'

interface Dependent {
  id: string
  after: string
  path: string
}

interface State {
  problems: ChecklistProblem[]
  /** Paths of keys that a later minor version may have added. */
  unknownKeys: string[]
  laterMinor: boolean
  /** Maps each id to the dependency of its item, if that has one. */
  ids: Map<string, Dependent | undefined>
  dependents: Dependent[]
  depth: number
}

type Check = (value: unknown, path: string, state: State) => void

/** Check a value against the Checklist Specification 1.0. Returns every problem, or an empty array. */
export function validateChecklist(value: unknown): ChecklistProblem[] {
  return inspectChecklist(value).problems
}

export function inspectChecklist(value: unknown): Pick<State, 'problems' | 'unknownKeys'> {
  const version = isRecord(value) ? value.$spec : undefined
  const laterMinor = typeof version === 'string' && /^checklist\/1\.[1-9]\d*$/.test(version)
  const state: State = {problems: [], unknownKeys: [], laterMinor, ids: new Map(), dependents: [], depth: 0}
  checklist(value, '', state)

  for (const {after, path} of state.dependents) {
    if (!state.ids.has(after))
      fail(state, path, `Unexpected unknown id ${quote(after)}, expected the id of an item in this checklist`)
  }
  for (const {edge, members, length} of findCycles(
    state.dependents,
    (each) => [each],
    ({after}) => state.ids.get(after)
  ))
    fail(
      state,
      edge.path,
      describeCycle(
        members.map(({id}) => id),
        length
      )
    )
  return state
}

function fail(state: State, path: string, message: string, fatal = true): void {
  state.problems.push({path, message, fatal})
}

function expect(test: (value: unknown) => boolean, expected: string, fatal = true): Check {
  return (value, path, state) => {
    if (!test(value)) fail(state, path, `Unexpected ${show(value)}, expected ${expected}`, fatal)
  }
}

/** Run `second` only if `first` finds no problem. */
function both(first: Check, second: Check): Check {
  return (value, path, state) => {
    const before = state.problems.length
    first(value, path, state)
    if (state.problems.length === before) second(value, path, state)
  }
}

function arrayOf(check: Check): Check {
  return both(expect(Array.isArray, 'an array'), (value, path, state) => {
    for (const [index, entry] of (value as unknown[]).entries()) check(entry, `${path}/${index}`, state)
  })
}

function record(name: string, required: readonly string[], checks: Readonly<Record<string, Check>>): Check {
  return both(expect(isRecord, `${name} as an object`), (value, path, state) => {
    const entries = value as Record<string, unknown>
    for (const key of required) {
      if (entries[key] === undefined)
        fail(state, `${path}/${key}`, `Unexpected missing \`${key}\`, expected it on ${name}`)
    }
    for (const key of Object.keys(entries)) {
      if (Object.hasOwn(checks, key)) {
        if (entries[key] !== undefined) checks[key]?.(entries[key], `${path}/${key}`, state)
        continue
      }
      const keyPath = `${path}/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`
      state.unknownKeys.push(keyPath)
      fail(
        state,
        keyPath,
        `Unexpected key ${quote(key)}, expected ${listAlternatives(Object.keys(checks))}`,
        !state.laterMinor
      )
    }
  })
}

const text = expect((value) => typeof value === 'string', 'a string')
const filled = expect((value) => typeof value === 'string' && value !== '', 'a string that is not empty')
const date = both(
  text,
  expect((value) => isIsoDate(value as string), 'an ISO 8601 date or date-time that exists', false)
)

const url = both(
  filled,
  expect(
    (value) =>
      !/[\p{Cc}\s<>"{}|\\^`]|%(?![\da-f]{2})|^https?:(?!\/\/[^/?#])|^data:[^,]*$|^(?![a-z][a-z\d+.-]*:)[^/?#:]*:/iu.test(
        value as string
      ),
    'a URL, relative path or data URI, with spaces and the like percent-encoded',
    false
  )
)

const rulePart =
  /^(?:(?:INTERVAL|COUNT)=[1-9]\d*|BYDAY=(?:(?:MO|TU|WE|TH|FR|SA|SU)(?:,(?!$)|$))+|BYMONTHDAY=(?:(?:3[01]|[12]\d|[1-9])(?:,(?!$)|$))+|UNTIL=\d{4}-\d\d-\d\d(?:T\d\d:\d\d:\d\d(?:Z|[+-]\d\d:\d\d)?)?)$/

const recur = both(text, (value, path, state) => {
  const [first = '', ...rest] = (value as string).split(';')
  const fitsSchema = /^FREQ=(?:DAILY|WEEKLY|MONTHLY|YEARLY)$/.test(first) && rest.every((part) => rulePart.test(part))
  const rule = readRule(value as string)
  if (fitsSchema && rule.value) return
  fail(
    state,
    path,
    `Unexpected recurrence ${quote(value as string)}, expected ${rule.value ? describeJsonRule(rule.value.text) : rule.expected}`,
    !fitsSchema
  )
})

function describeJsonRule(recur: string): string {
  const held = toJsonRule(recur, undefined)
  return held ? quote(held) : 'a rule with no `BYMONTH`, numbered or negative day, or `when done`'
}

const version: Check = (value, path, state) => {
  if (value === specification) return
  const kind = state.laterMinor
    ? 'later minor version'
    : /^checklist\/\d+\.\d+$/.test(typeof value === 'string' ? value : '')
      ? 'unknown version'
      : undefined
  fail(
    state,
    path,
    `Unexpected ${kind ? `${kind} ${quote(value as string)}` : show(value)}, expected \`${specification}\``,
    !state.laterMinor
  )
}

const items: Check = arrayOf((value, path, state) => {
  if (state.depth === maximumDepth) return fail(state, path, nestingReason)

  if (isRecord(value)) {
    const {id, after} = value
    const dependent =
      typeof after === 'string' ? {id: typeof id === 'string' ? id : '', after, path: `${path}/after`} : undefined
    if (dependent) state.dependents.push(dependent)
    if (typeof id === 'string' && id) {
      if (state.ids.has(id)) fail(state, `${path}/id`, `Unexpected repeated id ${quote(id)}, expected each id once`)
      else state.ids.set(id, dependent)
    }
  }

  state.depth++
  item(value, path, state)
  state.depth--
})

const item = record('an item', ['id', 'text'], {
  id: filled,
  text: filled,
  done: expect((value) => typeof value === 'boolean', '`true` or `false`'),
  pri: expect((value) => value === 1 || value === 2 || value === 3 || value === 4, '`1`, `2`, `3` or `4`'),
  due: date,
  tags: arrayOf(text),
  assignee: text,
  notes: text,
  recur,
  after: text,
  attach: arrayOf(record('an attachment', ['name', 'url'], {name: filled, url, type: text})),
  items
} satisfies Record<keyof ChecklistItem, Check>)

const checklist = record('a checklist', ['$spec', 'id', 'title', 'items'], {
  $spec: version,
  id: filled,
  title: filled,
  desc: text,
  created: date,
  modified: date,
  author: text,
  tags: arrayOf(text),
  items: both(
    expect((value) => Array.isArray(value) && value.length > 0, 'an array of one or more items'),
    items
  )
} satisfies Record<keyof Checklist, Check>)
