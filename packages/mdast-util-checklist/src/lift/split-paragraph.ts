import type {Paragraph, PhrasingContent} from 'mdast'
import type {Position} from 'unist'
import {splice} from '../text/splice.js'

/**
 * The content of a paragraph before and after a range of its flat text, which is at `position` in the source.
 * Gives nothing where the range is inside emphasis or the like.
 */
export function splitParagraph(
  paragraph: Paragraph,
  start: number,
  end: number,
  position: Position | undefined,
  source: string
): [before: PhrasingContent[], after: PhrasingContent[]] | undefined {
  const divider: PhrasingContent = {type: 'break'}
  const nodes = splice(paragraph.children, [{start, end, node: divider, position}], source)
  const index = nodes.indexOf(divider)
  return index === -1 ? undefined : [nodes.slice(0, index), nodes.slice(index + 1)]
}

/** Where the line before the one at `start` ends. */
export function previousLineEnd(text: string, start: number): number {
  return Math.max(start - (start > 1 && text.startsWith('\r\n', start - 2) ? 2 : 1), 0)
}
