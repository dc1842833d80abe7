import {parseEntities} from 'parse-entities'
import {stringifyEntitiesLight} from 'stringify-entities'

type TextFormat = 'markdown' | 'tick'

export function decodeValue(raw: string): string {
  // Character references are decoded one at a time, so that the other text stays exactly as written.
  return raw.includes('&')
    ? raw.replace(/&#?\w{1,32};/g, (reference) => parseEntities(reference, {nonTerminated: false}))
    : raw
}

const unsafeInValue = /[[\]\r\n]|&(?=#?\w+;)|^[\s:]|\s$/g
const unsafeInMarkdown = /[[\]\r\n`<*~${\\]|&(?=#?\w+;)|^[\s:]|\s$|(?<![a-zA-Z\d])_|_(?![a-zA-Z\d])/g

/** Use character references for the characters that a value cannot hold, and in Markdown for those that could start markup. */
export function encodeValue(value: string, format: TextFormat): string {
  return value.replace(format === 'markdown' ? unsafeInMarkdown : unsafeInValue, encodeCharacter)
}

export function encodeTags(tags: readonly string[], format: TextFormat): string {
  return tags.map((tag) => encodeValue(tag, format).replace(/,/g, encodeCharacter)).join(', ')
}

export function encodeCharacter(character: string): string {
  return stringifyEntitiesLight(character, {subset: [character]})
}
