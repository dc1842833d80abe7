import type {Range} from 'checklist-format/internal/base'
import type {Node} from 'mdast'

const sample =
  /<!--[\s\S]*?(?:-->|$(?![\s\S]))|<(pre|code|script|style|textarea)\b[\s\S]*?(?:<\/\1>|$(?![\s\S]))|^[ \t>]*(`{3,}|~{3,})[\s\S]*?(?:^[ \t>]*\2|$(?![\s\S]))/gim

/**
 * Make a function that finds the comment, `<pre>` or code fence around an offset in a block of HTML or code. Markdown
 * does not parse such blocks, so the tree does not show these. The offsets must be asked for in order.
 */
export function createSampleFinder(source: string): (block: Node, offset: number) => Range | undefined {
  const samples = new Map<Node, Range[]>()

  return (block, offset) => {
    // Reversed, so that the samples before this offset can be dropped from the end.
    const ranges = samples.get(block) ?? findSamples(source, block).reverse()
    samples.set(block, ranges)
    while ((ranges.at(-1)?.end ?? Infinity) <= offset) ranges.pop()
    const next = ranges.at(-1)
    return next && next.start <= offset ? next : undefined
  }
}

function findSamples(source: string, {position}: Node): Range[] {
  const start = position?.start.offset ?? 0
  return [...source.slice(start, position?.end.offset ?? 0).matchAll(sample)].map(({index, 0: whole}) => ({
    start: start + index,
    end: start + index + whole.length
  }))
}
