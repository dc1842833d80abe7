import {lineEnd, lineStart, type Range} from 'checklist-format/internal/base'
import type {Change} from './document.js'
/** Each field goes with the space on one side of it, and with its line if it is alone there. */
export function removals(text: string, ranges: readonly Range[]): Change[] {
  const merged: Range[] = []
  for (const range of ranges) {
    const last = merged.at(-1)
    if (last && /^[ \t]*$/.test(text.slice(last.end, range.start))) last.end = range.end
    else merged.push({start: range.start, end: range.end})
  }

  let floor = 0
  return merged.map(({start, end}) => {
    const line = lineStart(text, start)
    const before = text.slice(line, start)
    const after = text.slice(end, lineEnd(text, end))
    const spaces = after.length - after.trimStart().length
    let range = {start: line + before.trimEnd().length, end}

    if (/^[\s>]*$/.test(before) && !after.trim())
      range = {start: line - (text.startsWith('\r\n', line - 2) ? 2 : 1), end: end + spaces}
    // At the start of a line or of emphasis, the space after it goes.
    else if (/^[\s>]*$|\s[*_~]+$/.test(before)) range = {start, end: end + spaces}
    // The space stays where a word, or any text after a bullet or box, needs it.
    else if (/^[\p{L}\p{N}]/u.test(after) || (/^\S/.test(after) && /(?:\]|^[\s>]*(?:[-*+]|\d+[.)]))\s+$/.test(before)))
      range = {start, end}

    range.start = Math.max(range.start, floor)
    floor = range.end
    return {...range, value: ''}
  })
}
