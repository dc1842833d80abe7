import type {Range} from 'checklist-format/internal/base'

const sample =
  /<!--[\s\S]*?(?:-->|$(?![\s\S]))|<(pre|code|script|style|textarea)\b[\s\S]*?(?:<\/\1>|$(?![\s\S]))|^[ \t>]*(`{3,}|~{3,})[\s\S]*?(?:^[ \t>]*\2|$(?![\s\S]))/gim

/** The comments, `<pre>` and fences inside a block of HTML or indented code, which Markdown has not looked into. */
export function findSamples(source: string, {start, end}: Range): Range[] {
  return [...source.slice(start, end).matchAll(sample)].map(({index, 0: whole}) => ({
    start: start + index,
    end: start + index + whole.length
  }))
}
