import {encodeCharacter, encodeValue} from './encoding.js'
import {type FieldDefinition, type FieldKey, fieldKeys, fields} from './table.js'

/** Maps each spelling of a key, in lower case, to its field. */
export type FieldKeys = ReadonlyMap<string, FieldKey>

export const itemKeys = spellingsBut('checklist')
export const checklistKeys = spellingsBut('item')
const allKeys = spellingsBut(undefined)

function spellingsBut(place: FieldDefinition['on'] | undefined): FieldKeys {
  return new Map(
    fieldKeys.flatMap((key) => (fields[key].on === place ? [] : fields[key].spellings.map((name) => [name, key])))
  )
}

interface FieldMatch {
  key: FieldKey
  /** The value as written, without the spaces around it. */
  raw: string
  /** Offset after the closing bracket. */
  end: number
}

// A value ends at any bracket, so no character is scanned twice and the search takes linear time.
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

/** Join a field that a formatter has wrapped. Each line break, with the indentation and `>` after it, becomes one space. */
export function unwrap(source: string): string {
  if (!source.includes('\n') && !source.includes('\r')) return source
  return source
    .split(/[\r\n][\s>]*/)
    .map((line) => line.trimEnd())
    .join(' ')
}

/** Whether `formatField` would write this field as it is, in any format. */
export function isPlainField(source: string): boolean {
  const name = /^\[([a-z]+):[a-zA-Z\d@.,=;-]+\]$/.exec(source)?.[1]
  const key = name !== undefined && itemKeys.get(name)
  return Boolean(key && key !== 'attach' && fields[key].spellings[0] === name)
}

/** Write a field around a value that is already encoded. */
export function formatField(key: FieldKey, raw: string): string {
  return `[${fields[key]?.spellings[0] ?? key}:${raw}]`
}

/** Write an attachment as a link that reads the same in Markdown and in Tick text. */
export function formatAttachment(name: string, url: string, type: string | null | undefined): string {
  const encode = (value: string): string => value.replace(/[<>"\\\r\n]|&(?=#?\w+;)/g, encodeCharacter)
  const destination = /[\0-\x20()\x7F]/.test(url) ? `<${encode(url)}>` : encode(url)
  return `${formatField('attach', encodeValue(name, 'markdown'))}(${destination}${type ? ` "${encode(type)}"` : ''})`
}

/** Replace the value in the source of a field, and keep the spelling of its key. */
export function withValue(source: string, value: string): string {
  return `${/^[^:]*:\s*/.exec(source)?.[0]}${value}]`
}
