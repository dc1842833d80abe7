import {parseEntities} from 'parse-entities'
import {stringifyEntitiesLight} from 'stringify-entities'

export type ItemFieldKey = 'due' | 'assignee' | 'pri' | 'tags' | 'id' | 'after' | 'recur' | 'attach'

/** The name of a field in JSON. */
export type FieldKey = ItemFieldKey | 'author' | 'created' | 'modified'

/** Spellings of keys, in lower case. */
export type FieldKeys = ReadonlyMap<string, FieldKey>

export const itemKeys: FieldKeys = new Map([
  ['dd', 'due'],
  ['due', 'due'],
  ['a', 'assignee'],
  ['assignee', 'assignee'],
  ['pri', 'pri'],
  ['priority', 'pri'],
  ['tags', 'tags'],
  ['tag', 'tags'],
  ['id', 'id'],
  ['after', 'after'],
  ['recur', 'recur'],
  ['attach', 'attach']
])

export const checklistKeys: FieldKeys = new Map([
  ['id', 'id'],
  ['author', 'author'],
  ['created', 'created'],
  ['modified', 'modified'],
  ['tags', 'tags'],
  ['tag', 'tags']
])

const allKeys: FieldKeys = new Map([...itemKeys, ...checklistKeys])

export interface FieldMatch {
  key: FieldKey
  /** The value as written, without the spaces around it. */
  raw: string
  /** Offset after the closing bracket. */
  end: number
}

// A value stops at any bracket, so no character is looked at from two openings: scanning is linear.
const fieldExpression = /\[[^\S\r\n]*[a-z]+[^\S\r\n]*:(?!:)[^[\]]*\]/iy

/** Match `[key:value]` at `start`. */
export function matchField(text: string, start: number, keys: FieldKeys = allKeys): FieldMatch | undefined {
  fieldExpression.lastIndex = start
  if (!fieldExpression.test(text)) return
  const end = fieldExpression.lastIndex
  const colon = text.indexOf(':', start)
  const name = text.slice(start + 1, colon)
  const key = keys.get(name) ?? keys.get(name.trim().toLowerCase())
  return key && {key, raw: unwrap(text.slice(colon + 1, end - 1)).trim(), end}
}

/** A formatter may break a field over lines. Each break is one space, with the indentation and quote markers after it. */
export function unwrap(source: string): string {
  if (!source.includes('\n') && !source.includes('\r')) return source
  return source
    .split(/[\r\n][\s>]*/)
    .map((line) => line.trimEnd())
    .join(' ')
}

/** Whether `formatField` would write this field as it is, in any format. */
export function isPlainField(source: string): boolean {
  return /^\[(?:dd|a|pri|tags|id|after|recur):[a-zA-Z\d@.,=;-]+\]$/.test(source)
}

/** Write a field around a value that is already encoded. */
export function formatField(key: FieldKey, raw: string): string {
  return `[${key === 'due' ? 'dd' : key === 'assignee' ? 'a' : key}:${raw}]`
}

export function decodeValue(raw: string): string {
  // One reference at a time, so that all else stays exactly as written.
  return raw.includes('&')
    ? raw.replace(/&#?\w{1,32};/g, (reference) => parseEntities(reference, {nonTerminated: false}))
    : raw
}

/** Make decoded text such that `decodeValue` gives it back. */
export function escapeReferences(value: string): string {
  return value.replace(/&(?=#?\w+;)/g, '&amp;')
}

const unsafeInValue = /[[\]\r\n]|&(?=#?\w+;)|^[\s:]|\s$/g
const unsafeInMarkdown = /[[\]\r\n`<*~${\\]|&(?=#?\w+;)|^[\s:]|\s$|(?<![a-zA-Z\d])_|_(?![a-zA-Z\d])/g

/** Write what a value cannot hold as references; in Markdown, also what could start other syntax. */
export function encodeValue(value: string, format: 'markdown' | 'tick'): string {
  return value.replace(format === 'markdown' ? unsafeInMarkdown : unsafeInValue, encodeCharacter)
}

export function encodeTags(tags: readonly string[], format: 'markdown' | 'tick'): string {
  return tags.map((tag) => encodeValue(tag, format).replace(/,/g, encodeCharacter)).join(', ')
}

export function encodeCharacter(character: string): string {
  return stringifyEntitiesLight(character, {subset: [character]})
}

/** Write an attachment as a link that reads the same in Markdown and in Tick text. */
export function formatAttachment(name: string, url: string, type: string | null | undefined): string {
  const encode = (value: string): string => value.replace(/[<>"\\\r\n]|&(?=#?\w+;)/g, encodeCharacter)
  const destination = /[\0-\x20()\x7F]/.test(url) ? `<${encode(url)}>` : encode(url)
  return `${formatField('attach', encodeValue(name, 'markdown'))}(${destination}${type ? ` "${encode(type)}"` : ''})`
}
