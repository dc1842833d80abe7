import type {Reading} from '../base/problems.js'
import {readDate} from '../dates/date.js'
import {readRule} from '../recurrence/rule.js'
import {decodeValue} from './encoding.js'

export interface Attachment {
  name: string
  /** URL, relative path or data URI. */
  url: string
  /** MIME type. */
  type?: string
}

export type Priority = 1 | 2 | 3 | 4

/** The value of a field before it is parsed. */
export interface Written {
  /** The value with its character references decoded. */
  value: string
  /** The value before decoding, in which a comma inside a tag still differs from one between tags. */
  raw?: string | undefined
  /** Where an attachment leads. */
  link?: {url: string; title?: string | null | undefined} | undefined
}

export const priorityNames = ['urgent', 'high', 'normal', 'low'] as const

/** The tags that a box can stand for. */
export const stateTags: ReadonlySet<string> = new Set(['optional', 'in-progress', 'cancelled'])

export function anyText(expected: string): (written: Written) => Reading<string> {
  return ({value}) => (value ? {value} : {expected})
}

/** Wrap a reader so that it returns an array, as a field that repeats must. */
export function asEntry(read: (written: Written) => Reading<string>): (written: Written) => Reading<string[]> {
  return (written) => {
    const {value, expected} = read(written)
    return value === undefined ? {expected} : {value: [value]}
  }
}

export function readTags({value, raw}: Written): Reading<string[]> {
  const tags = (raw ?? value)
    .split(',')
    .map((tag) => tag.trim())
    .filter(Boolean)
  if (tags.length === 0) return {expected: 'one or more tags'}
  return {value: raw === undefined ? tags : tags.map(decodeValue)}
}

export function readAttachment({value: name, link}: Written): Reading<Attachment[]> {
  if (!name || !link?.url) return {expected: 'a link such as `[attach:plan.pdf](./plan.pdf)`'}
  const {url, title} = link
  return {value: [title && isMimeType(title) ? {name, url, type: title} : {name, url}]}
}

export function readRecurrence({value}: Written): Reading<string> {
  const rule = readRule(value)
  return rule.value ? {value: rule.value.text} : rule
}

/** Read a date in any spelling. */
export function readDateField({value}: Written): Reading<string> {
  return readDate(value)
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

/** Whether the text in the place of a value only says that there is none yet. */
export function isPlaceholder(text: string): boolean {
  return /^(?:[-–—?_…]*|n\/a|tb[dac]|(?:none|nobody|unassigned|not (?:assigned|set|decided))(?: yet)?|to be [a-z]+ed|未定|待定|\{.*\})$/i.test(
    text
  )
}
