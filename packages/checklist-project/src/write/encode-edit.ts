import {TextDecoder} from '@exodus/bytes/encoding.js'
import {createMultibyteEncoder} from '@exodus/bytes/multi-byte.js'
import {createSinglebyteEncoder} from '@exodus/bytes/single-byte.js'
import {type ChangeObject, diffChars, diffLines} from 'diff'

/** How a file has one character. Bytes are held as Latin-1 strings. */
interface Spelling {
  character: string
  bytes: string
  /** The escape sequence that is in force; only ISO-2022-JP has others than the first. */
  shift: string
  /** Whether that sequence stands right before the character. */
  shifts?: boolean
}

type Change = Pick<ChangeObject<string>, 'value' | 'added' | 'removed'>

const asciiShift = '\u001B(B'
const multibyte = new Set(['big5', 'euc-jp', 'euc-kr', 'gb18030', 'gbk', 'iso-2022-jp', 'shift_jis'])

/**
 * The bytes of an edited text, in an encoding that is not Unicode. What the encoding lacks becomes a character reference.
 * Some encodings have several spellings of a character, or one that they only read; the file's own are kept.
 */
export function encodeEdit(original: Buffer, edited: string, encoding: string): Buffer {
  const decoder = new TextDecoder(encoding)
  const encoder = multibyte.has(encoding) ? createMultibyteEncoder(encoding) : createSinglebyteEncoder(encoding)
  const text = decoder.decode(original)
  const encode = (value: string): Buffer | undefined => {
    try {
      const bytes = Buffer.from(encoder(value))
      // An encoder may put a lookalike in a character's place.
      return decoder.decode(bytes) === value ? bytes : undefined
    } catch {
      return undefined
    }
  }

  const plain = encode(text)?.equals(original) && encode(edited)
  if (plain) return plain

  const {spellings, tail} = readSpellings(original, encoding)
  // Big5 has a few letters with an accent as one unit, which spells neither alone.
  const known = new Map(
    spellings
      .filter(({bytes}, index) => bytes && spellings[index + 1]?.bytes !== '')
      .map((spelling) => [spelling.character, [{...spelling, shifts: false}] as Spelling[]])
  )
  const spell = (character: string): Spelling[] =>
    known.get(character) ??
    readSpellings(encode(character) ?? Buffer.from(`&#${character.codePointAt(0)};`), encoding).spellings.map(
      (spelling) => ({...spelling, shifts: false})
    )

  let index = 0
  const result = compare(text, edited).flatMap(({value, added, removed}) => {
    const characters = [...value]
    if (added) return characters.flatMap(spell)
    index += characters.length
    return removed ? [] : spellings.slice(index - characters.length, index)
  })

  const bytes = Buffer.from(joinSpellings(result) + tail, 'latin1')
  if (decoder.decode(bytes) === result.map(({character}) => character).join('')) return bytes
  throw new Error(`Cannot write this edit in \`${encoding}\` without changing other text`)
}

/** One spelling for each code point, and the bytes after the last. */
function readSpellings(bytes: Buffer, encoding: string): {spellings: Spelling[]; tail: string} {
  const decoder = new TextDecoder(encoding)
  const spellings: Spelling[] = []
  let shift = asciiShift
  let start = 0

  for (let end = 1; end <= bytes.length; end++) {
    for (const character of decoder.decode(bytes.subarray(end - 1, end), {stream: true})) {
      const shifts = encoding === 'iso-2022-jp' && bytes[start] === 0x1b
      if (shifts) shift = bytes.toString('latin1', start, start + shift.length)
      spellings.push({
        character,
        bytes: bytes.toString('latin1', start + (shifts ? shift.length : 0), end),
        shift,
        shifts
      })
      start = end
    }
  }

  return {spellings, tail: bytes.toString('latin1', start)}
}

function joinSpellings(spellings: readonly Spelling[]): string {
  return spellings
    .map(({bytes, shift, shifts}, index) =>
      shifts || shift !== (spellings[index - 1]?.shift ?? asciiShift) ? shift + bytes : bytes
    )
    .join('')
}

/** By lines first, as comparing characters takes time that is quadratic in the size of the change. */
function compare(before: string, after: string): Change[] {
  const changes = diffLines(before, after, {maxEditLength: 1000}) ?? pairLines(before, after)
  return changes.flatMap((change, index) => {
    const [previous, next] = [changes[index - 1], changes[index + 1]]
    if (change.added && previous?.removed) return []
    if (!change.removed || !next?.added) return [change]
    return diffChars(change.value, next.value, {maxEditLength: 2000}) ?? [change, next]
  })
}

/** For an edit of very many lines, where a search for the shortest diff would take too long. */
function pairLines(before: string, after: string): Change[] {
  const split = [before.split(/(?<=\n)/), after.split(/(?<=\n)/)] as const
  const [left, lines] = split[0].length === split[1].length ? split : [[before], [after]]
  return left.flatMap((line, index): Change[] =>
    line === lines[index]
      ? [{value: line, added: false, removed: false}]
      : [
          {value: line, added: false, removed: true},
          {value: String(lines[index]), added: true, removed: false}
        ]
  )
}
