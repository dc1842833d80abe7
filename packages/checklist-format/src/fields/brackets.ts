import {type FieldDefinition, type FieldKey, fieldKeys, fields} from './table.js'

/** Maps each spelling of a key that a task can have, in lower case, to its field. */
export const itemKeys = spellingsBut('checklist')
const keysOn = {item: itemKeys, checklist: spellingsBut('item'), both: spellingsBut(undefined)}

function spellingsBut(place: FieldDefinition['on'] | undefined): ReadonlyMap<string, FieldKey> {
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

/** Match `[key:value]` at `start`, with a key that is read `on` a task, a checklist or either. */
export function matchField(text: string, start: number, on: FieldDefinition['on'] = 'both'): FieldMatch | undefined {
  fieldExpression.lastIndex = start
  if (!fieldExpression.test(text)) return
  const end = fieldExpression.lastIndex
  const colon = text.indexOf(':', start)
  const name = text.slice(start + 1, colon)
  const keys = keysOn[on]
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

/** Write a field around a value that is already encoded. */
export function formatField(key: FieldKey, raw: string): string {
  return `[${fields[key]?.spellings[0] ?? key}:${raw}]`
}

/** Replace the value in the source of a field, and keep the spelling of its key. */
export function withValue(source: string, value: string): string {
  return `${/^[^:]*:\s*/.exec(source)?.[0]}${value}]`
}
