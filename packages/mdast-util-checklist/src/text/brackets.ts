import type {Range} from 'checklist-format/internal/base'
import type {Flat} from './flatten.js'

/** The square brackets of a paragraph, in order. */
export interface Brackets {
  /** Where each bracket is in the flat text. */
  indexes: number[]
  /** Where each bracket, or its escape or character reference, is in the source. Absent if the source does not fit the tree. */
  offsets: number[] | undefined
}

const openBracket = 91
const backslash = 92
const closeBracket = 93
const ampersand = 38
const referenceExpression = /&(?:(#0*91|#[xX]0*5[bB]|lbrack|lsqb)|#0*93|#[xX]0*5[dD]|rbrack|rsqb);/y

/**
 * Pair the n-th bracket of the text with the n-th bracket of the source.
 * Text nodes hide escapes, lose their positions to autolinks and are rewritten by plugins; their brackets stay.
 */
export function pairBrackets(flat: Flat, source: string, range: Range | undefined): Brackets {
  const {text} = flat
  const indexes: number[] = []
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index)
    if (code === openBracket || code === closeBracket) indexes.push(index)
  }
  return {indexes, offsets: range && findOffsets(flat, indexes, source, range)}
}

function findOffsets(
  {text, holes, undecoded}: Flat,
  indexes: number[],
  source: string,
  {start, end}: Range
): number[] | undefined {
  const offsets: number[] = []
  let hole = 0
  let url = 0

  for (let offset = start; offset < end; offset++) {
    let code = source.charCodeAt(offset)
    if (code !== ampersand && (code < openBracket || code > closeBracket)) continue
    while (hole < holes.length && (holes[hole] as Range).end <= offset) hole++
    if (hole < holes.length && (holes[hole] as Range).start <= offset) continue

    const at = offset
    if (code === backslash) {
      code = source.charCodeAt(offset + 1)
      if (code === ampersand || (code >= openBracket && code <= closeBracket)) offset++
    } else if (code === ampersand) {
      referenceExpression.lastIndex = offset
      const match = referenceExpression.exec(source)
      while (url < undecoded.length && (undecoded[url] as Range).end <= offset) url++
      if (match && offset < (undecoded[url]?.start ?? end)) code = match[1] ? openBracket : closeBracket
    }

    if (code !== openBracket && code !== closeBracket) continue
    if (text.charCodeAt(indexes[offsets.length] ?? -1) !== code) return
    offsets.push(at)
  }

  return offsets.length === indexes.length ? offsets : undefined
}
