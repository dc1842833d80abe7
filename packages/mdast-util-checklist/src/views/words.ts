import type {Reading} from 'checklist-format/internal/base'

// A backslash escapes only a quote, a space or a line ending, so that `\*` reaches a glob as it is written.
const piece = /'([^']*)'|"((?:[^"\\]|\\.)*)"|\\\r?\n|\\(["' ])|(\s+)|(["'])|[^\s"'\\]+|\\/gs

/** Split a text into words as a shell does, but expand nothing. */
export function splitWords(text: string): Reading<string[]> {
  const words: string[] = []
  let word: string | undefined

  for (const [whole, single, double, escaped, space, unclosed] of text.matchAll(piece)) {
    if (unclosed) return {expected: `a closing \`${unclosed}\``}
    if (space) {
      if (word !== undefined) words.push(word)
      word = undefined
    } else if (!whole.endsWith('\n')) {
      word = (word ?? '') + (single ?? double?.replace(/\\(["\\])/g, '$1') ?? escaped ?? whole)
    }
  }

  return {value: word === undefined ? words : [...words, word]}
}
