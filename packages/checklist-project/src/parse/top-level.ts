import {lineEnd} from 'checklist-format/internal/base'
import {frontMatterOf} from 'mdast-util-checklist/internal/matter'

// A line that starts with `#` ends every list and quote, so it is a heading unless it is in front matter, a code fence or HTML.

const opening = /^(?:(#{1,6})(?=[ \t])|( {0,3})(```+(?![^\n]*`)|~~~+|<!--|<))/gm
const blankLine = /\n[ \t]*\r?\n|$/g

/**
 * Find the offsets of the unindented `#` headings without parsing the text. The last offset is the end of the text,
 * unless the search stopped early at a place where only a parser could tell which block is open.
 */
export function findHeadings(text: string): number[] {
  const offsets: number[] = []
  if (text.includes('\r') && /\r(?!\n)/.test(text)) return offsets
  opening.lastIndex = frontMatterOf(text).length
  // The lines before this offset may belong to a block of HTML, which ends at a blank line.
  let inDoubt = 0

  for (let match = opening.exec(text); match; match = opening.exec(text)) {
    // `^` also matches after U+2028 and U+2029, which do not end a line in Markdown.
    if (match.index > 0 && text[match.index - 1] !== '\n') continue
    const [, hashes, indent = '', marker = ''] = match
    const start = opening.lastIndex - (hashes ?? marker).length

    if (marker === '<') {
      if (/^<(?:[!?]|(?:pre|script|style|textarea)\b)/i.test(text.slice(start, start + 10))) return offsets
      if (start >= inDoubt) inDoubt = search(blankLine, text, start)
    } else if (start < inDoubt) return offsets
    else if (hashes) offsets.push(start)
    else {
      const end = findEnd(text, start, marker)
      // An indented block may be in a list, and then ends with it.
      if (indent && new RegExp(`\\n(?! {${indent.length}}|[ \\t]*\\r?\\n)`).test(text.slice(start, end))) return offsets
      opening.lastIndex = end
    }
  }

  return [...offsets, text.length]
}

/** The end of the last line of a comment or fence. */
function findEnd(text: string, start: number, marker: string): number {
  if (marker === '<!--') {
    const closing = text.indexOf('-->', start)
    return closing === -1 ? text.length : lineEnd(text, closing)
  }
  const closing = search(new RegExp(`\\n {0,3}${marker}+[ \\t]*(?=\\r?\\n|$)|$`, 'g'), text, start)
  return closing === text.length ? closing : lineEnd(text, closing + 1)
}

function search(expression: RegExp, text: string, start: number): number {
  expression.lastIndex = start
  return expression.exec(text)?.index ?? text.length
}
