import type {Point, Position} from 'unist'

/** Turns offsets in one text into lines and columns. */
export interface Locator {
  point(offset: number): Point
  position(start: number, end: number): Position
}

/** `vfile-location` scans all lines for each offset, which is too slow for large files. This uses a binary search. */
export function createLocator(text: string): Locator {
  let starts: number[] | undefined
  let last = 0

  function point(offset: number): Point {
    starts ??= lineStarts(text)
    // Offsets mostly come in order, so the line of the previous offset and the line after it are tried first.
    const near =
      (starts[last] as number) <= offset && offset < (starts[Math.min(last + 2, starts.length - 1)] as number)
    let low = near ? last : 0
    let high = near ? last + 1 : starts.length - 1
    while (low < high) {
      const middle = (low + high + 1) >> 1
      if ((starts[middle] as number) <= offset) low = middle
      else high = middle - 1
    }
    last = low
    return {line: low + 1, column: offset - (starts[low] as number) + 1, offset}
  }

  return {point, position: (start, end) => ({start: point(start), end: point(end)})}
}

function lineStarts(text: string): number[] {
  const starts = [0]
  const ending = /\r\n?|\n/g
  while (ending.test(text)) starts.push(ending.lastIndex)
  return starts
}

/** Offset of the start of the line that holds `offset`. */
export function lineStart(text: string, offset: number): number {
  let index = offset
  while (index > 0 && text[index - 1] !== '\n' && text[index - 1] !== '\r') index--
  return index
}

const restOfLine = /[^\r\n]*/y

/** Offset of the line ending after `offset`, or of the end of the text. */
export function lineEnd(text: string, offset: number): number {
  restOfLine.lastIndex = offset
  return restOfLine.test(text) ? restOfLine.lastIndex : offset
}

/** Parsers do not count a byte-order mark in their offsets. */
export function withoutByteOrderMark(text: string): string {
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text
}

export interface Range {
  start: number
  end: number
}

const spaceExpression = /\s*/y

export function skipSpace(text: string, start: number): number {
  spaceExpression.lastIndex = start
  return spaceExpression.test(text) ? spaceExpression.lastIndex : start
}
