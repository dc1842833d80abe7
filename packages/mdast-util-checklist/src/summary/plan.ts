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

/** What happens at a block or an item. */
export interface Step {
  before: RootContent[]
  /** The node itself, what replaces it, or nothing if it goes. */
  node: RootContent | undefined
  after: RootContent[]
}

/** The changes that make a summary fresh, for a tree or for its source. None of them moves what the author wrote. */
interface Plan {
  steps: Map<Container, Map<RootContent, Step>>
  /** New words for lines that the author has added to, in order within each paragraph. */
  spans: Array<Span & {content: PhrasingContent[]}>
}

/** Plan the summary under the heading of a part, and add to `problems` what cannot be made fresh. */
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
        'Unexpected counts in an unknown wording, which are not refreshed; if they are an old summary, delete it or give its `wording`',
      place: position
    })

  const hold = (line: OldLine): void => {
    if (line.held && line.fresh && !held.has(line.fresh)) held.set(line.fresh, line)
    line.children.forEach(hold)
  }
  lines.forEach(hold)

  // Of two copies, the one that the author has written in stays.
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
        reason: `Unexpected ${quote(headingText(slice(paragraph.children, from, to)))} in the summary, for a section, assignee or open task that has gone; it stays for the text that was added to it, so move that and delete the line`,
        place: paragraph.position
      })
  }

  /** Make the old lines of one level into the wanted ones. Where there are none, `start` gets the items. */
  function refresh(wanted: Line[], old: OldLine[], start: (items: ListItem[]) => unknown): void {
    const order = new Map(wanted.map((line, index) => [line, index]))
    const home = old.find((line) => line.held)?.list
    const atHome = new Set(old.filter(({list}) => list === home).map(({fresh}) => fresh))
    const free = new Map<List, number>()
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
      const {fresh, item, list, paragraph} = line
      const place = fresh && held.get(fresh)
      const chosen = place ? place === line : list === home || !atHome.has(fresh)
      const index = (fresh && chosen ? order.get(fresh) : undefined) ?? -1
      const step = stepAt(item)

      if (index >= next) {
        insertUpTo(index, line)
        next = index + 1
        last = line
      } else if (!fresh && list === (last ?? old[0])?.list) last = line

      if (!line.held) {
        step.node = last === line && fresh ? items([fresh])[0] : undefined
        free.set(list, (free.get(list) ?? 0) + 1)
        continue
      }

      refreshInPlace(line, fresh?.content)
      refresh(fresh && place === line ? linesBelow(fresh, options) : [], line.children, (rest) => {
        const below = item.children[1]
        if (below?.type === 'list' && below.children[0] && Boolean(below.ordered) === Boolean(options.ordered)) {
          parents.set(below.children[0], below)
          stepAt(below.children[0]).before = rest
        } else stepAt(paragraph).after = toList(rest, options)
      })
    }
    insertUpTo(wanted.length, old[0])

    // A list that is all ours is written anew, so that it follows `ordered` and `tight`.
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

export function childrenAfter(parent: Container, steps: Map<RootContent, Step> | undefined): RootContent[] {
  return (parent.children as RootContent[]).flatMap((child) => {
    const step = steps?.get(child)
    return step ? [...step.before, ...(step.node ? [step.node] : []), ...step.after] : child
  })
}
