import type {TextProblem} from 'checklist-format'
import {quote} from 'checklist-format/internal/base'
import type {List, ListItem, PhrasingContent, RootContent} from 'mdast'
import type {Model} from '../read/model.js'
import type {Container} from '../tree/blocks.js'
import type {Part} from '../tree/outline.js'
import {headingText} from '../tree/plain-text.js'
import {type Fresh, type Line, linesBelow, toItems, toList} from './build.js'
import {blockOf, findSummary, type OldLine, offsetOf, type Span} from './find.js'
import {slice} from './inline.js'
import type {SummaryOptions} from './options.js'

/** The nodes to insert around an old block or item, and what becomes of it. */
export interface Step {
  before: RootContent[]
  /** The node itself, what replaces it, or nothing if it goes. */
  node: RootContent | undefined
  after: RootContent[]
}

/** The changes that update a summary, in a tree or in its source. None of them moves what the author wrote. */
interface Plan {
  steps: Map<Container, Map<RootContent, Step>>
  /** New words for lines that the author has added to, in order within each paragraph. */
  spans: Array<Span & {content: PhrasingContent[]}>
}

/** Plan the summary under the heading of a part, and report in `problems` the lines that cannot be updated. */
export function planSummary(
  model: Model,
  part: Part,
  fresh: Fresh,
  options: SummaryOptions,
  problems: TextProblem[]
): Plan {
  const {totals, lines, absorbed, strangers, parents} = findSummary(model, part, fresh, options)
  const plan: Plan = {steps: new Map(), spans: []}
  const held = new Map<Line, OldLine>()
  const heading = part.heading as RootContent
  const items = (lines: readonly Line[]): ListItem[] => toItems(lines, options, held)

  for (const {position} of strangers)
    problems.push({
      ruleId: 'unknown-summary',
      reason:
        'Unexpected counts in an unknown wording, which are not updated; if they are an old summary, delete it or give its `wording`',
      place: position
    })

  const hold = (line: OldLine): void => {
    if (line.held && line.fresh && !held.has(line.fresh)) held.set(line.fresh, line)
    line.children.forEach(hold)
  }
  lines.forEach(hold)

  // If the file has two summaries, the one that the author has added text to is kept.
  const home = lines.find((line) => line.held)?.list
  const upToHome = totals.filter(({paragraph}) => offsetOf(paragraph) < offsetOf(home))
  const total = totals.find((span) => span.held) ?? upToHome.at(-1) ?? totals[0]
  for (const span of totals) {
    if (span.held) plan.spans.push({...span, content: fresh.total.children})
    else stepAt(span.paragraph).node = span === total ? fresh.total : undefined
  }
  if (!total)
    (lines[0] ? stepAt(blockOf(lines[0].list, parents, part)).before : stepAt(heading).after).push(fresh.total)

  refresh(fresh.roots, lines, (rest) =>
    stepAt(total ? blockOf(total.paragraph, parents, part) : heading).after.push(...toList(rest, options))
  )
  for (const span of absorbed) refreshInPlace(span, span.content)
  plan.spans.sort((left, right) => left.from - right.from)
  return plan

  function refreshInPlace(span: Span, content: PhrasingContent[] | undefined): void {
    const {paragraph, from, to} = span
    if (content) plan.spans.push({...span, content})
    else
      problems.push({
        ruleId: 'stale-summary',
        reason: `Unexpected ${quote(headingText(slice(paragraph.children, from, to)))} in the summary, for a section, assignee or open task that no longer exists; the line is kept because you added text to it, so move that text and delete the line`,
        place: paragraph.position
      })
  }

  /** Turn the old lines of one level into the wanted ones. If there are no old lines, `start` gets the new items. */
  function refresh(wanted: Line[], old: OldLine[], start: (items: ListItem[]) => unknown): void {
    const indexOf = createMatcher(wanted, old, held)
    /** The first wanted line that has no place yet, and the old line after which new ones go. */
    let next = 0
    let last: OldLine | undefined

    const insertUpTo = (end: number, first: OldLine | undefined): void => {
      const added = items(wanted.slice(next, end))
      if (added.length === 0) return
      if (last) stepAt(last.item).after = [...stepAt(last.item).after, ...added]
      else if (first) stepAt(first.item).before = added
      else start(added)
    }

    for (const line of old) {
      const step = stepAt(line.item)
      const index = indexOf(line)
      if (index >= next) {
        insertUpTo(index, line)
        next = index + 1
        last = line
      } else if (!line.fresh && line.list === (last ?? old[0])?.list) last = line

      if (line.held) refreshHeld(line)
      else step.node = last === line && line.fresh ? items([line.fresh])[0] : undefined
    }
    insertUpTo(wanted.length, old[0])
    replaceOwnLists(old)
  }

  /** Update a line that the author has added to, and the lines below it, without moving it. */
  function refreshHeld(line: OldLine): void {
    const {fresh, item, paragraph} = line
    refreshInPlace(line, fresh?.content)
    refresh(fresh && held.get(fresh) === line ? linesBelow(fresh, options) : [], line.children, (rest) => {
      const below = item.children[1]
      if (below?.type === 'list' && below.children[0] && Boolean(below.ordered) === Boolean(options.ordered)) {
        parents.set(below.children[0], below)
        stepAt(below.children[0]).before = rest
      } else stepAt(paragraph).after = toList(rest, options)
    })
  }

  /** A list with nothing of the author's in it is written again as a whole, so that it follows `ordered` and `tight`. */
  function replaceOwnLists(old: readonly OldLine[]): void {
    const free = new Map<List, number>()
    for (const line of old) if (!line.held) free.set(line.list, (free.get(line.list) ?? 0) + 1)

    for (const [list, count] of free) {
      if (count < list.children.length) continue
      const [node] = toList(childrenAfter(list, plan.steps.get(list)) as ListItem[], options)
      if (node?.ordered && list.ordered) node.start = list.start
      stepAt(list).node = node
      plan.steps.delete(list)
    }
  }

  function stepAt(node: RootContent): Step {
    const parent = parents.get(node) ?? part.parent
    const steps = plan.steps.get(parent) ?? new Map<RootContent, Step>()
    const step = steps.get(node) ?? {before: [], node, after: []}
    plan.steps.set(parent, steps.set(node, step))
    return step
  }
}

/**
 * Returns a function that gives the index of the wanted line that an old line stands for, or `-1`.
 * Of several copies of a line, the one that the author has added to counts, or else the one in the list that has such a line.
 */
function createMatcher(
  wanted: readonly Line[],
  old: readonly OldLine[],
  held: Map<Line, OldLine>
): (line: OldLine) => number {
  const order = new Map(wanted.map((line, index) => [line, index]))
  const home = old.find((line) => line.held)?.list
  const atHome = new Set(old.filter(({list}) => list === home).map(({fresh}) => fresh))

  return (line) => {
    if (!line.fresh) return -1
    const place = held.get(line.fresh)
    const chosen = place ? place === line : line.list === home || !atHome.has(line.fresh)
    return chosen ? (order.get(line.fresh) ?? -1) : -1
  }
}

/** The children of a container once the steps are carried out. */
export function childrenAfter(parent: Container, steps: Map<RootContent, Step> | undefined): RootContent[] {
  return (parent.children as RootContent[]).flatMap((child) => {
    const step = steps?.get(child)
    return step ? [...step.before, ...(step.node ? [step.node] : []), ...step.after] : child
  })
}
