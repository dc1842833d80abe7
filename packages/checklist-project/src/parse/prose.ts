import type {Nodes, Root} from 'mdast'
import {headingText, outline} from 'mdast-util-checklist/internal/tree'
import {findHeadings} from './top-level.js'

/** Takes the source from one top-level heading up to the next. */
export type IsWanted = (section: string) => boolean

/** Syntax that can change the result outside its own section: a definition, a footnote, another kind of heading, or nesting past the limit. */
const farReaching =
  /\]:|\[\^|\n(?:[ \t>]*(?:=+|-+)[ \t]*[\r\n]|[-+*>\d.) \t]{1,99}#{1,6}\s|#{1,6}[\r\n]|[-+*>\d.) \t]{100})/

/** A section that has no task, from its heading up to the next one. */
interface Prose {
  start: number
  end: number
  /** Whether a task is in one of its subsections, so that rows must name its heading. */
  isAboveWanted: boolean
}

/** From the offset `at` of the shortened text on, positions in the whole text are this many characters and lines further. */
interface Shift {
  at: number
  offset: number
  lines: number
}

/**
 * Parse a text without the sections that are not wanted, since most of a real folder is prose. The nodes get their positions
 * in the whole text. Gives nothing where parsing fails, because the error would name the wrong place.
 */
export function liftWithoutProse(
  text: string,
  isWanted: IsWanted,
  parse: (text: string) => Root,
  lift: (tree: Root) => void
): Root | undefined {
  const sections = findProse(text, isWanted)
  // Leaving out a heading changes the anchor of a later one with the same text, so in that case all headings are kept.
  for (const keepsHeadings of [false, true]) {
    const {short, shifts, dropped} = shorten(text, sections, keepsHeadings)
    // It is not worth remapping the positions to skip under 5% of the text.
    if (short.length > text.length * 0.95) return
    let tree: Root
    try {
      tree = parse(short)
    } catch {
      return
    }

    restorePositions(tree, shifts)
    lift(tree)
    if (!sharesAnchor(tree, dropped)) return tree
  }
}

function sharesAnchor(tree: Root, headings: ReadonlySet<string>): boolean {
  if (headings.size === 0) return false
  // Rows and links have the anchor of each heading that has tasks under it, at any depth.
  const anchors = new Set<string>()
  let level = 0
  for (const {heading, depth, checklists} of outline(tree).toReversed()) {
    const [first] = checklists
    if (!first && depth >= level) continue
    level = depth
    if (first) anchors.add(lettersOf(first.id))
    if (heading) anchors.add(lettersOf(headingText(heading.children)))
  }
  // Comparing the first letter rules out most headings, and is much faster.
  const initials = new Set([...anchors].map((letters) => letters[0]))
  const mayMatch = (heading: string): boolean => initials.has(/[a-z]/.exec(heading.toLowerCase())?.[0])
  return [...headings].some((heading) => mayMatch(heading) && anchors.has(lettersOf(heading)))
}

function shorten(
  text: string,
  sections: readonly Prose[],
  keepsHeadings: boolean
): {short: string; shifts: Shift[]; dropped: Set<string>} {
  const shifts: Shift[] = []
  const dropped = new Set<string>()
  let short = ''
  let done = 0
  let lines = 0

  for (const {start, end, isAboveWanted} of sections) {
    const below = text.indexOf('\n', start) + 1
    // A heading must stay if it ends a wanted section, may be the title, or has markup that could hide its anchor.
    const heading = text.slice(start, below)
    const mayDrop = !keepsHeadings && !isAboveWanted && done === start && start > 0
    const drops = mayDrop && /^##(?=.*[a-zA-Z])[^[<&]*$/.test(heading)
    if (drops) dropped.add(heading)
    const from = drops ? start : below
    for (let at = text.indexOf('\n', from); at !== -1 && at < end; at = text.indexOf('\n', at + 1)) lines++
    short += text.slice(done, from)
    done = end
    shifts.push({at: short.length, offset: done - short.length, lines})
  }

  return {short: short + text.slice(done), shifts, dropped}
}

/** The sections that need not be parsed, in order. */
function findProse(text: string, isWanted: IsWanted): Prose[] {
  const headings = findHeadings(text)
  const sections: Prose[] = []
  // A heading higher than this level has a wanted section under it. The text after the last offset is always parsed.
  let level = levelAt(text, headings.at(-1) ?? text.length)

  for (let index = headings.length - 1; index > 0; index--) {
    const start = headings[index - 1] as number
    const end = headings[index] as number
    const section = text.slice(start, end)
    const own = levelAt(text, start)
    const wanted = !section.endsWith('\n') || farReaching.test(section) || isWanted(section)
    if (!wanted) sections.push({start, end, isAboveWanted: own < level})
    if (wanted || own < level) level = own
  }
  return sections.reverse()
}

function levelAt(text: string, offset: number): number {
  let level = 0
  while (text[offset + level] === '#') level++
  return level
}

/** The letters that a heading has in common with its anchor, even when that has a suffix such as `-1`. */
function lettersOf(text: string): string {
  return text.toLowerCase().replace(/[^a-z]+/g, '')
}

function restorePositions(tree: Root, shifts: readonly Shift[]): void {
  let next = 0
  for (const block of tree.children) {
    while ((shifts[next]?.at ?? Infinity) <= (block.position?.start.offset ?? 0)) next++
    if (next > 0) move(block, shifts[next - 1] as Shift)
  }
}

function move(block: Nodes, {offset, lines}: Shift): void {
  const stack = [block]
  for (let node = stack.pop(); node; node = stack.pop()) {
    if ('children' in node) for (const child of node.children ?? []) stack.push(child)
    if (!node.position) continue
    const {start, end} = node.position
    start.line += lines
    end.line += lines
    start.offset = (start.offset as number) + offset
    end.offset = (end.offset as number) + offset
  }
}
