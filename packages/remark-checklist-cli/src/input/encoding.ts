import {isUtf8} from 'node:buffer'
import {createLocator} from 'checklist-format/internal'
import {PlacedError} from '../output/failure.js'

export interface Decoded {
  /** Without byte-order mark. */
  text: string
  /** Whether the encoding was a guess. */
  legacy: boolean
  /** Gives the bytes of an edited text, in the same encoding and with the same mark. */
  encode(text: string): Buffer
}

/** Read UTF-8 or UTF-16, with or without a mark; anything else that is text is taken as Windows-1252. */
export async function decode(bytes: Buffer): Promise<Decoded> {
  const order = utf16Order(bytes)
  if (order && bytes.length % 2 === 1)
    throw new Error('Unexpected half of a UTF-16 character at the end, expected a whole file')
  const toOrder = (buffer: Buffer): Buffer => (order === 'big' ? Buffer.from(buffer).swap16() : buffer)

  if (order || isUtf8(bytes)) {
    const encoding = order ? 'utf16le' : 'utf8'
    const whole = expectText(toOrder(bytes).toString(encoding))
    const text = whole.replace(/^\uFEFF+/, '')
    const mark = whole.slice(0, whole.length - text.length)
    return {text, legacy: false, encode: (value) => toOrder(Buffer.from(mark + value, encoding))}
  }

  expectText(bytes.toString('latin1'))
  refuseDamagedUtf8(bytes)
  // In some releases of Node 20 and 22, `TextDecoder` reads Windows-1252 as Latin-1.
  const codec = await import('windows-1252')
  const toByte = (character: string): string => {
    try {
      return String.fromCharCode(codec.encode(character)[0] as number)
    } catch {
      return `&#${character.codePointAt(0)};`
    }
  }
  return {
    text: bytes.toString('latin1').replace(/[\x80-\x9F]/g, (byte) => codec.decode(byte)),
    legacy: true,
    encode: (value) => Buffer.from(value.replace(/[^\p{ASCII}\xA0-\xFF]/gu, toByte), 'latin1')
  }
}

/** Windows-1252 text hardly ever holds valid UTF-8. To read a mix as that would garble every accent in it. */
function refuseDamagedUtf8(bytes: Buffer): void {
  const text = bytes.toString('utf8')
  const invalid = text.replace(/[^\uFFFD]+/g, '').length
  const valid = text.replace(/[\p{ASCII}\uFFFD]+/gu, '').length
  if (valid < invalid && !text.startsWith('\uFEFF')) return
  throw new PlacedError(
    'Unexpected byte that is not UTF-8 in a UTF-8 file, expected one encoding',
    createLocator(text).point(text.indexOf('\uFFFD'))
  )
}

function utf16Order(bytes: Buffer): 'little' | 'big' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'little'
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'big'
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
    throw new Error('Unexpected binary data, expected text in UTF-8, UTF-16 or Windows-1252')
  }
  return text
}
