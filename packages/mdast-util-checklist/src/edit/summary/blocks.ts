import {lineEnd, lineStart} from 'checklist-format/internal/base'
import type {List, ListItem, RootContent} from 'mdast'
import {childrenAfter, type Step} from '../../summary/plan.js'
import type {Container} from '../../tree/blocks.js'
import {type Change, contentEnd, continuation, lineEndingAt} from '../source/document.js'
import {markerAt, startOf} from '../source/layout.js'
import {meaningOf, serialize} from './markdown.js'

/** How the children of one container are laid out in the source, and what they will be. */
interface Layout {
  text: string
  /** The container, if it is a list. */
  list: List | undefined
  old: RootContent[]
  steps: Map<RootContent, Step>
  /** The children after the edit, and the index of each. */
  result: RootContent[]
  indexes: Map<RootContent, number>
  /** The list marker of each old list, of what replaces it, and of each new list that has been written. */
  markers: Map<RootContent | undefined, string | undefined>
  /** The markers that a new list takes if it can. */
  preferred: Array<string | undefined>
  ending: string
  /** What starts each line in the container. */
  prefix: string
  tight: boolean
  /** A line ending and an empty line, without the ending of that line. */
  blank: string
  /** What goes between two children. */
  gap: string
}

/** The children that are removed and added between two that stay or are replaced. */
interface Run {
  previous: RootContent | undefined
  removed: RootContent[]
  added: RootContent[]
}

/** The changes to the source that carry out the steps in one container. */
export function editChildren(
  text: string,
  parent: Container,
  steps: Map<RootContent, Step>,
  fileMarkers: ReadonlyArray<string | undefined>
): Change[] {
  const layout = createLayout(text, parent, steps, fileMarkers)
  const moved = [...steps.values()].some(({before, node, after}) => !node || before.length + after.length > 0)
  const changes: Change[] = []
  let run: Run = {previous: undefined, removed: [], added: []}

  for (const [position, child] of layout.old.entries()) {
    const step = steps.get(child)
    const {before, node, after} = step ?? {before: [], node: child, after: []}
    for (const added of before) run.added.push(added)
    if (node) {
      changes.push(...editRun(layout, run, child))
      run = {previous: child, removed: [], added: []}
      if (node !== child && !isSame(text, child, node)) changes.push(replace(layout, position, node))
      else if (moved) changes.push(...renumber(layout, child, node))
    } else run.removed.push(child)
    for (const added of after) run.added.push(added)
  }
  return [...changes, ...editRun(layout, run, undefined)]
}

function createLayout(
  text: string,
  parent: Container,
  steps: Map<RootContent, Step>,
  fileMarkers: ReadonlyArray<string | undefined>
): Layout {
  const list = parent.type === 'list' ? parent : undefined
  const old: RootContent[] = parent.children
  const result = childrenAfter(parent, steps)
  const first = startOf(text, [...steps.keys()][0] as RootContent)
  const ending = lineEndingAt(text, first)
  const prefix = parent.type === 'root' ? '' : indentAt(text, first)
  const blank = ending + prefix.trimEnd()
  const tight = (parent.type === 'list' || parent.type === 'listItem') && !parent.spread
  const markers: Layout['markers'] = new Map()
  for (const child of old) markers.set(steps.get(child)?.node ?? child, markerAt(text, child))
  for (const child of steps.keys()) markers.set(child, markerAt(text, child))

  return {
    text,
    list,
    old,
    steps,
    result,
    indexes: new Map(result.map((node, index) => [node, index])),
    markers,
    preferred: [parent.type === 'root' ? undefined : markerAt(text, parent), ...fileMarkers],
    ending,
    prefix,
    tight,
    blank,
    gap: (tight ? '' : blank) + ending
  }
}

function editRun(layout: Layout, {previous, removed, added}: Run, next: RootContent | undefined): Change[] {
  const {text, list, gap} = layout
  const last = removed.at(-1)
  if (!last && added.length === 0) return []
  // The items of one list need not all be indented alike.
  const indent = list ? indentAt(text, startOf(text, previous ?? next ?? (last as RootContent))) : layout.prefix
  const values = added.map((node) => write(layout, node, indent))
  if (!previous) return [editStart(layout, values, indent, last, next)]

  const start = endOf(text, previous)
  const end = last ? endOf(text, last) : start
  const tail = separator(layout, added.at(-1) ?? layout.steps.get(previous)?.node ?? previous, end, next)
  return [{start, end, value: values.map((value) => gap + indent + value).join('') + tail}]
}

/** Put `values` at the start of the container, in place of all children up to `last`. */
function editStart(
  {text, old, gap}: Layout,
  values: string[],
  indent: string,
  last: RootContent | undefined,
  next: RootContent | undefined
): Change {
  let start = startOf(text, old[0] as RootContent)
  let end = last ? endOf(text, last) : start
  // Up to the next child, or to the line that opens its `tick` fence.
  if (next) end += text.slice(end, startOf(text, next)).search(/[`~]|$/)
  const opening = text.slice(lineStart(text, start), start)
  const alone = opening === continuation(opening)
  if (alone) start -= opening.length
  return {start, end, value: (alone ? indent : '') + [...values, ...(next ? [''] : [])].join(gap + indent)}
}

/** Write `node` in place of the old child at `position`. */
function replace(layout: Layout, position: number, node: RootContent): Change {
  const {text, old, result, indexes} = layout
  const child = old[position] as RootContent
  const [start, end] = [startOf(text, child), endOf(text, child)]
  const value = write(layout, node, indentAt(text, start))
  const follows = node.type === 'list' && old[position + 1] === result[(indexes.get(node) ?? 0) + 1]
  return {start, end, value: value + separator(layout, node, end, follows ? old[position + 1] : undefined)}
}

/** Correct the number of an item of the summary, or of the first item, in an ordered list. */
function renumber({text, list, steps, indexes}: Layout, child: RootContent, node: RootContent): Change[] {
  const index = indexes.get(node) ?? 0
  if (!list?.ordered || (!steps.has(child) && index > 0)) return []
  const start = startOf(text, child)
  const digits = /^\d*/.exec(text.slice(start, start + 9))?.[0].length ?? 0
  const value = String((list.start ?? 1) + index)
  // A longer number would need the lines under it indented further.
  return value.length <= digits ? [{start, end: start + digits, value}] : []
}

function write(layout: Layout, node: RootContent, indent: string): string {
  const {list, result, markers, blank, ending} = layout
  const index = layout.indexes.get(node) ?? 0
  // A list beside ours with the same marker would become one list with it.
  const taken = list ? [] : [markers.get(result[index - 1]), markers.get(result[index + 1])]
  const wanted = [list ? undefined : markers.get(node), ...layout.preferred]
  const pick = <Marker extends string>(all: Marker[]): Marker | undefined =>
    [...(wanted as Marker[]), ...all].find((marker) => all.includes(marker) && !taken.includes(marker))
  const settings = {bullet: pick(['*', '-', '+']), bulletOrdered: pick(['.', ')'])}
  if (node.type === 'list') markers.set(node, node.ordered ? settings.bulletOrdered : settings.bullet)
  const block = list ? {...list, start: (list.start ?? 1) + index, children: [node as ListItem]} : node
  return serialize([block], settings).replace(/\n(?=(\n?))/g, (_, empty) => (empty ? blank : ending + indent))
}

/** What must follow a node that ends at `end`, so that the old child `next` stays a block of its own. */
function separator(layout: Layout, node: RootContent, end: number, next: RootContent | undefined): string {
  if (!next?.position) return ''
  const {text, prefix, markers} = layout
  const line = lineStart(text, startOf(text, next))
  const indented = /^(?: {2}|\t)/.test(text.slice(line + prefix.length, line + prefix.length + 2))
  // After a list, an indented block or a list with its marker would become part of it.
  const joins = !layout.list && markers.get(node) && (indented || markers.get(node) === markers.get(next))
  const touches = !layout.tight && line <= end + layout.ending.length
  return (joins ? `${layout.gap}${prefix}<!---->` : '') + (touches ? layout.blank : '')
}

/** Whether an old block says what the new one says. A formatter may have spelled it in another way. */
function isSame(text: string, old: RootContent, fresh: RootContent): boolean {
  if (meaningOf([old]) !== meaningOf([fresh])) return false
  if (fresh.type !== 'list' || fresh.children.length < 2) return true
  return fresh.spread === /(?:\n|\r(?!\n))[ \t>]*[\r\n]/.test(text.slice(startOf(text, old), endOf(text, old)))
}

function indentAt(text: string, offset: number): string {
  return continuation(text.slice(lineStart(text, offset), offset))
}

/** The end of a node's last line. A list itself may reach into the lines after it. */
function endOf(text: string, node: RootContent): number {
  // The line that closes a `tick` fence is in no node.
  if (node.type === 'checklist' && node.children[0]?.data?.checklist?.fence) {
    const end = lineEnd(text, contentEnd(text, node))
    return lineEnd(text, end + Math.max(text.slice(end).search(/```|~~~/), 0))
  }
  const last = node.type === 'list' || node.type === 'listItem' ? node.children.at(-1) : undefined
  return last?.position ? endOf(text, last) : lineEnd(text, contentEnd(text, node))
}
