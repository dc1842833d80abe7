import type {Attachment} from 'checklist-format'
import {collapse, listAlternatives, quote} from 'checklist-format/internal/base'
import {encodeTags, type FieldKey, fieldKeys, fields, itemKeys, readField} from 'checklist-format/internal/fields'
import {formatAttachment} from '../../write/spelling.js'

/** What a field can be set to. An array is for the fields that repeat; `null` removes the field. */
export type FieldInput = string | number | readonly string[] | Attachment | readonly Attachment[] | null | undefined

/** @throws If no field of a task has this name. */
export function toFieldKey(name: string): FieldKey {
  const names = fieldKeys.filter(
    (key) => fields[key].row || (fields[key].on !== 'checklist' && fields[key].spellings.length > 0)
  )
  const key = itemKeys.get(String(name).toLowerCase()) ?? names.find((key) => key === name)
  if (key) return key
  const own = [...new Set(itemKeys.values())]
  throw new TypeError(
    `Unexpected field ${quote(String(name))}, expected ${listAlternatives([...new Set([...own, ...names])])}`
  )
}

/**
 * The values of a field as strings. That of an attachment is its whole source.
 *
 * @throws If a value is malformed.
 */
export function toEntries(key: FieldKey, input: FieldInput): string[] {
  const given: unknown[] = Array.isArray(input) ? input : input === undefined || input === null ? [] : [input]

  if (key === 'attach') {
    return (given as Array<Partial<Attachment>>).map(({name, url, type}) => {
      if (typeof name === 'string' && name && typeof url === 'string' && url) return formatAttachment(name, url, type)
      throw new TypeError('Unexpected value for `attach`, expected `{name, url}` with an optional `type`')
    })
  }

  const {repeats, date} = fields[key]
  if (
    (Array.isArray(input) && !repeats && given.length > 0) ||
    given.some((entry) => typeof entry !== 'string' && typeof entry !== 'number')
  )
    throw new TypeError(`Unexpected value for \`${key}\`, expected a string`)

  return given.flatMap((entry) => {
    const text = Array.isArray(input) && key === 'tags' ? String(entry) : String(entry).trim()
    const raw = Array.isArray(input) ? encodeTags([text], 'markdown') : undefined
    const {value, expected} = readField({key, value: text, raw})
    if (expected !== undefined)
      throw new TypeError(`Unexpected ${quote(collapse(text))} for \`${key}\`, expected ${expected}`)
    return key === 'tags' ? (value as string[]) : date ? String(value) : text
  })
}
