import {readDate} from './date.js'
import {decodeValue, type FieldKey} from './field-syntax.js'
import {quote} from './quote.js'
import {readRule} from './rule.js'
import type {Attachment, Priority, Reading} from './types.js'

/** A field as it stands in a text or a tree. */
export interface Field {
  key: FieldKey
  /** Decoded. */
  value: string
  /** Not decoded: only this tells a comma in a tag from one between tags. */
  raw?: string | undefined
  /** Where an attachment leads. */
  link?: {url: string; title?: string | null | undefined} | undefined
}

/** What fields set, by JSON name. */
export interface FieldValues {
  due?: string
  assignee?: string
  pri?: Priority
  tags?: string[]
  id?: string
  after?: string
  recur?: string
  attach?: Attachment[]
  author?: string
  created?: string
  modified?: string
}

export const priorityNames = ['urgent', 'high', 'normal', 'low'] as const

const expectedText = {
  assignee: 'a name',
  author: 'a name',
  id: 'an id',
  after: 'the id of a task',
  tags: 'one or more tags',
  attach: 'a link such as `[attach:plan.pdf](./plan.pdf)`'
}

/** Why a field sets nothing. */
export interface FieldFault {
  ruleId: 'malformed-field' | 'repeated-field'
  expected: string
}

/** Add a field to `values`, or say why not. */
export function applyField(values: FieldValues, field: Field): FieldFault | undefined {
  const {key} = field
  const {value, expected} = readField(field)
  if (expected !== undefined) return {ruleId: 'malformed-field', expected}

  // `readField` gives each key its own type of value.
  const target = values as Record<FieldKey, unknown>
  const present = target[key]
  if (present === undefined) target[key] = value
  else if (Array.isArray(present)) for (const entry of value as unknown[]) present.push(entry)
  else return {ruleId: 'repeated-field', expected: `one \`${key}\` field`}
}

export function describeFault(fault: FieldFault, source: string): string {
  const kind = fault.ruleId === 'repeated-field' ? 'repeated' : 'malformed'
  return `Unexpected ${kind} field ${quote(source)}, expected ${fault.expected}`
}

export function readField({key, value, raw, link}: Field): Reading<NonNullable<FieldValues[FieldKey]>> {
  switch (key) {
    case 'due':
    case 'created':
    case 'modified':
      return readDate(value)
    case 'pri':
      return readPriority(value)
    case 'recur': {
      const rule = readRule(value)
      return rule.value ? {value: rule.value.text} : rule
    }
    case 'tags': {
      const tags = (raw ?? value)
        .split(',')
        .map((tag) => tag.trim())
        .filter(Boolean)
      if (tags.length === 0) break
      return {value: raw === undefined ? tags : tags.map(decodeValue)}
    }
    case 'attach': {
      if (!value || !link?.url) break
      const {url, title} = link
      return {value: [title && isMimeType(title) ? {name: value, url, type: title} : {name: value, url}]}
    }
    default:
      if (value) return {value}
  }
  return {expected: expectedText[key] ?? 'a known key'}
}

export function readPriority(value: string): Reading<Priority> {
  const priority = /^[1-4]$/.test(value)
    ? Number(value)
    : (priorityNames as readonly string[]).indexOf(value.toLowerCase()) + 1
  return priority ? {value: priority as Priority} : {expected: '`1` to `4`, `urgent`, `high`, `normal` or `low`'}
}

export function isMimeType(value: string): boolean {
  return /^(?:application|audio|chemical|example|font|haptics|image|message|model|multipart|text|video|x-[\w.+-]+)\/\w[\w!#$&^.+-]*(?: *;[^\r\n]*)?$/i.test(
    value
  )
}
