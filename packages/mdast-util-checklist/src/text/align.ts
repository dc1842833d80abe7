import type {Range} from 'checklist-format/internal/base'
import {decodeValue} from 'checklist-format/internal/fields'
import type {Position} from 'unist'
import {boundary, type Flat, opaque} from './flatten.js'

const escapable = /[!-/:-@[-`{-~]/
const reference = /&#?\w{1,32};/y
const plainPunctuation = /-{2,3}|\. ?\. ?\.|``|''|["']/y

/**
 * Find the offset in the source of each character of a flat text, and of its end. `range` is the source of that text.
 * Returns `undefined` if a plugin has changed more than punctuation.
 */
export function align({text, holes, undecoded}: Flat, source: string, range: Range): number[] | undefined {
  const offsets: number[] = []
  let at = range.start
  let hole = 0
  let url = 0
  const matchAt = (expression: RegExp): string | undefined => {
    expression.lastIndex = at
    return expression.exec(source)?.[0]
  }

  while (offsets.length < text.length) {
    const character = text.charAt(offsets.length)
    const here = source.charAt(at)
    let length = 1
    let width = 1
    while ((undecoded[url]?.end ?? Infinity) <= at) url++
    const entity = here === '&' && at < (undecoded[url]?.start ?? Infinity) ? matchAt(reference) : undefined

    if (character === opaque || character === boundary) {
      while ((holes[hole]?.start ?? Infinity) < at) hole++
      const found = holes[hole++]
      if (!found) return
      at = found.start
      length = found.end - at
    } else if (here === '\\' && source[at + 1] === character && escapable.test(character)) length = 2
    else if (entity && text.startsWith(decodeValue(entity), offsets.length)) {
      length = entity.length
      width = decodeValue(entity).length
    } else if (here !== character) {
      // Indentation, quote markers, and the spaces or backslash of a hard break.
      if (/[\s>|\\]/.test(here) && at < range.end) {
        at++
        continue
      }
      const written = /\s/.test(character)
        ? ''
        : character === '\uFFFD'
          ? here
          : /\p{P}/u.test(character)
            ? matchAt(plainPunctuation)
            : undefined
      if (written === undefined) return
      length = written.length
    }

    for (; width > 0; width--) offsets.push(at)
    at += length
  }

  offsets.push(at)
  return offsets
}

/** The first character of a flat text that is at or after an offset of the source. */
export function indexAt(offsets: readonly number[], offset: number): number {
  let low = 0
  for (let high = offsets.length - 1; low < high; ) {
    const middle = (low + high) >> 1
    if ((offsets[middle] as number) < offset) low = middle + 1
    else high = middle
  }
  return low
}

/** The ranges that may hold the content of a lifted paragraph, as its position can start at the box that was taken out of it. */
export function contentRanges(source: string, {start, end}: Position): Range[] {
  const whole = {start: start.offset ?? 0, end: end.offset ?? 0}
  const box = /^(?:\? ?)?\[[^[\]]{0,3}\]\s*(?:\\?\*\s+)?/.exec(source.slice(whole.start, whole.start + 20))?.[0]
  return box ? [{...whole, start: whole.start + box.length}, whole] : [whole]
}
