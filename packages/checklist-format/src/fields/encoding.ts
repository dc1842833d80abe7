import {parseEntities} from 'parse-entities'
import {stringifyEntitiesLight} from 'stringify-entities'

export type TextFormat = 'markdown' | 'tick'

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
export function encodeValue(value: string, format: TextFormat): string {
  return value.replace(format === 'markdown' ? unsafeInMarkdown : unsafeInValue, encodeCharacter)
}

export function encodeTags(tags: readonly string[], format: TextFormat): string {
  return tags.map((tag) => encodeValue(tag, format).replace(/,/g, encodeCharacter)).join(', ')
}

export function encodeCharacter(character: string): string {
  return stringifyEntitiesLight(character, {subset: [character]})
}
