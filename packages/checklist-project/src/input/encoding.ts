import {isAscii, isUtf8} from 'node:buffer'
import {createLocator} from 'checklist-format/internal/base'
import {PlacedError} from '../base/errors.js'
import {decodeLegacy} from './legacy-encoding.js'

export interface Decoded {
  /** The text without its byte-order mark. */
  text: string
  /** What to tell the user, where the encoding was a guess. */
  note?: string
  /** How the text was stored, which an edit needs to write it back in the same way. */
  stored: {encoding: 'utf-8' | 'utf-16le' | 'utf-16be'; mark: string} | {encoding: string; original: Buffer}
}

type Order = 'little' | 'big'

/**
 * Read UTF-8 or UTF-16, with or without a mark. Anything else that is text is read as `encoding`, or else as Windows-1252.
 *
 * @param encoding A name of the WHATWG Encoding Standard.
 */
export function decode(bytes: Buffer, encoding: string | undefined): Decoded {
  const order = utf16Order(bytes, encoding)
  const legacy = encoding?.startsWith('utf-') ? undefined : encoding
  // A pure ASCII file keeps the requested encoding: an edit must write new text in it, and ISO-2022-JP looks like ASCII.
  if (order || (isUtf8(bytes) && !(legacy && isAscii(bytes)))) return decodeUnicode(bytes, order)

  expectText(bytes.toString('latin1'))
  if (encoding === 'utf-8' || hasUtf8Mark(bytes) || (!legacy && isMostlyUtf8(bytes))) refuseDamagedUtf8(bytes)
  const stored = {encoding: legacy ?? 'windows-1252', original: Buffer.from(bytes)}
  const decoded = {text: decodeLegacy(bytes, stored.encoding), stored}
  return legacy
    ? decoded
    : {...decoded, note: 'Not UTF-8 or UTF-16, so read as Windows-1252; --encoding names another encoding'}
}

function decodeUnicode(bytes: Buffer, order: Order | undefined): Decoded {
  if (order && bytes.length % 2 === 1)
    throw new Error('Unexpected half of a UTF-16 character at the end, expected a whole file')
  const whole = expectText((order === 'big' ? Buffer.from(bytes).swap16() : bytes).toString(order ? 'utf16le' : 'utf8'))
  const text = whole.replace(/^\uFEFF+/, '')
  const mark = whole.slice(0, whole.length - text.length)
  return {text, stored: {encoding: order ? (order === 'big' ? 'utf-16be' : 'utf-16le') : 'utf-8', mark}}
}

function hasUtf8Mark(bytes: Buffer): boolean {
  return bytes.toString('utf8', 0, 3) === '\uFEFF'
}

/** Windows-1252 text hardly ever holds valid UTF-8. Reading a damaged UTF-8 file as Windows-1252 would garble every accent in it. */
function isMostlyUtf8(bytes: Buffer): boolean {
  const text = bytes.toString('utf8')
  return text.replace(/[\p{ASCII}\uFFFD]+/gu, '').length >= text.replace(/[^\uFFFD]+/g, '').length
}

function refuseDamagedUtf8(bytes: Buffer): never {
  const text = bytes.toString('utf8')
  throw new PlacedError(
    'Unexpected byte that is not UTF-8 in a UTF-8 file, expected one encoding, which --encoding can name',
    createLocator(text).point(text.indexOf('\uFFFD'))
  )
}

function utf16Order(bytes: Buffer, encoding: string | undefined): Order | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'little'
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'big'
  // Even when UTF-16 was requested, a file with no zero byte that is valid UTF-8 is read as UTF-8.
  if (encoding?.startsWith('utf-16') && !hasUtf8Mark(bytes) && (bytes.includes(0) || !isUtf8(bytes)))
    return encoding === 'utf-16be' ? 'big' : 'little'
  return bytes.length % 2 === 0 && bytes.includes(0) ? guessOrder(bytes) : undefined
}

/** In UTF-16 with no byte-order mark, the zero bytes of spaces, brackets and line endings show the order. */
function guessOrder(bytes: Buffer): Order | undefined {
  const sample = bytes.subarray(0, 4096)
  let little = 0
  let big = 0
  for (let index = 0; index < sample.length; index += 2) {
    if (sample[index + 1] === 0) little++
    if (sample[index] === 0) big++
  }
  if (Math.max(little, big) < Math.max(sample.length / 20, 4)) return
  return little > big * 2 ? 'little' : big > little * 2 ? 'big' : undefined
}

/** One stray NUL does not make a file binary. */
function expectText(text: string): string {
  const sample = text.slice(0, 4096)
  if (sample.includes('\0') && sample.replace(/[^\p{Cc}]|\s/gu, '').length > Math.max(sample.length / 20, 2)) {
    throw new Error('Unexpected binary data, expected text')
  }
  return text
}
