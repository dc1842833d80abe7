import type {Node} from 'mdast'
import type {WrittenView} from 'mdast-util-checklist/internal/views'

/** The blocks to take out of a view, and the Markdown of those that take their place. */
export interface Replacement {
  written: WrittenView
  old: readonly Node[]
  blocks: readonly string[]
}

/** The lines of a text, each with its ending. */
export function splitLines(text: string): string[] {
  return text.split(/(?<=\n|\r(?!\n))/)
}

export function replaceViews(given: readonly string[], replacements: readonly Replacement[]): string {
  let lines = given
  // From the end, so that the line numbers of the other views still hold.
  for (const replacement of replacements.toReversed()) {
    const start = lastLine(replacement.written.node)
    const end = firstLine(replacement.written.closing) - 1
    lines = [...lines.slice(0, start), ...fill(lines, start, end, replacement), ...lines.slice(end)]
  }
  return lines.join('')
}

/** The new lines for those from `start` up to `end`. The view takes the place of the old one, or else comes first. */
function fill(lines: readonly string[], start: number, end: number, {old, blocks}: Replacement): string[] {
  const ending = /\r\n?|\n/.exec(lines[start - 1] ?? '')?.[0] ?? '\n'
  // In a list or a quote, each line needs what the closing comment has before it.
  const prefix = /^[\s>]*/.exec(lines[end] ?? '')?.[0] ?? ''
  const blank = prefix.trimEnd() + ending
  const isBlank = (line: string | undefined): boolean => line?.trim() === blank.trim() || line?.trim() === ''
  const removed = new Set<number>()
  for (const node of old) for (let line = firstLine(node); line <= lastLine(node); line++) removed.add(line - 1)
  const at = old[0] ? firstLine(old[0]) - 1 : start
  // The blank line after a block of ours goes with it.
  const kept = (from: number, to: number): string[] =>
    lines
      .slice(from, to)
      .filter((line, index) => !removed.has(from + index) && !(isBlank(line) && removed.has(from + index - 1)))

  const before = kept(start, at)
  const after = kept(at, end)
  const own = blocks.flatMap((block) => [...block.split('\n').map((line) => prefix + line + ending), blank])
  return [...before, ...(isBlank(before.at(-1)) ? [] : [blank]), ...own, ...after.slice(isBlank(after[0]) ? 1 : 0)]
}

function firstLine({position}: Node): number {
  return position?.start.line ?? 0
}

/** A node that ends at the start of a line does not include that line. */
function lastLine({position}: Node): number {
  return (position?.end.line ?? 0) - Number(position?.end.column === 1)
}
