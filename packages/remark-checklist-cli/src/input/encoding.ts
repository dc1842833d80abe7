import {isAscii, isUtf8} from 'node:buffer'
import {createLocator} from 'checklist-format/internal/base'
import {PlacedError} from '../output/failure.js'
import type {Decoded} from './decoded.js'

type Order = 'little' | 'big'

/**
 * Read UTF-8 or UTF-16, with or without a mark. Anything else that is text is read as `encoding`, or else as Windows-1252.
 *
 * @param encoding A name of the WHATWG Encoding Standard.
 */
export async function decode(bytes: Buffer, encoding: string | undefined): Promise<Decoded> {
  const order = utf16Order(bytes, encoding)
  const legacy = encoding?.startsWith('utf-') ? undefined : encoding
  // What is added to ASCII must be in the encoding that was asked for, and ISO-2022-JP looks like ASCII.
  if (order || (isUtf8(bytes) && !(legacy && isAscii(bytes)))) return decodeUnicode(bytes, order)

  expectText(bytes.toString('latin1'))
  if (encoding === 'utf-8' || hasUtf8Mark(bytes) || (!legacy && isMostlyUtf8(bytes))) refuseDamagedUtf8(bytes)
  const copy = Buffer.from(bytes)
  const decoded = (await import('./legacy-encoding.js')).decodeLegacy(copy, legacy ?? 'windows-1252')
  return legacy
    ? decoded
    : {...decoded, note: 'Not UTF-8 or UTF-16, so read as Windows-1252; --encoding names another encoding'}
}

function decodeUnicode(bytes: Buffer, order: Order | undefined): Decoded {
  if (order && bytes.length % 2 === 1)
    throw new Error('Unexpected half of a UTF-16 character at the end, expected a whole file')
  const toOrder = (buffer: Buffer): Buffer => (order === 'big' ? Buffer.from(buffer).swap16() : buffer)
  const encoding = order ? 'utf16le' : 'utf8'
  const whole = expectText(toOrder(bytes).toString(encoding))
  const text = whole.replace(/^\uFEFF+/, '')
  const mark = whole.slice(0, whole.length - text.length)
  return {text, encode: async (value) => toOrder(Buffer.from(mark + value, encoding))}
}

function hasUtf8Mark(bytes: Buffer): boolean {
  return bytes.toString('utf8', 0, 3) === '\uFEFF'
}

/** Windows-1252 text hardly ever holds valid UTF-8. To read a mix as that would garble every accent in it. */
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
  // Text in UTF-16 has a zero byte in each space and line end; UTF-8 beside it has none.
  if (encoding?.startsWith('utf-16') && !hasUtf8Mark(bytes) && (bytes.includes(0) || !isUtf8(bytes)))
    return encoding === 'utf-16be' ? 'big' : 'little'
  if (bytes.length % 2 === 1 || !bytes.includes(0)) return

  // With no mark, the zero bytes of spaces, brackets and line ends show the order.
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
