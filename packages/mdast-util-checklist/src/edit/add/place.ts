import {collapse, lineEnd, lineStart, quote} from 'checklist-format/internal/base'
import {ownSyntax} from 'checklist-format/internal/syntax'
import type {Nodes, RootContent} from 'mdast'
import type {Model} from '../../read/model.js'
import {escapeText, expectOneLine} from '../fields/text.js'
import {findTask} from '../select/select.js'
import {boardEnd, findMarkedRegions, type Region} from '../source/boundaries.js'
import {
  type Change,
  continuation,
  type Document,
  isTickText,
  lineEndingAt,
  rangeOf,
  type Task
} from '../source/document.js'
import {findHeadings} from '../source/headings.js'
import {firstMarkers, isBlankLine, lastOffset, markerOf, prefixOf, startOf} from '../source/layout.js'
import {type Edit, revise} from '../source/revise.js'
import {blockOf} from '../source/table.js'
import {lastSubtask} from './numbering.js'

export interface Placement {
  /** The heading under which the task goes, by its text or anchor, in any case. Default: none; it goes after the last task. */
  readonly under?: string | null | undefined
  /** The id of the task under which it goes. Default: none. */
  readonly parent?: string | null | undefined
  /** Add the heading at the end if it is missing. Default: `false`. */
  readonly create?: boolean | null | undefined
}

type Part = Model['parts'][number]

/** Where new tasks go. */
export interface Place {
  /** The heading and what is under it. */
  part: Part | undefined
  /** The task that was named as their parent. */
  parent: Task | undefined
  /** The task that they follow as siblings. */
  previous: Task | undefined
  /** The `NAME:BEGIN` and `NAME:END` comments that they go between, if they start a new list there. */
  region?: Region | undefined
  /** The ways to write them there, best first. Markdown does not read each of them as meant. */
  layouts: Layout[]
}

export interface Layout {
  /** The change that puts lines there. The first line has no `prefix`, and the others do. */
  insert(lines: string): Change
  /** The indentation and `>` markers of each line. */
  prefix: string
  /** The bullet or number of the n-th new item, with the spaces after it. */
  marker(index: number): string
  /** Whether a blank line goes between items. */
  loose: boolean
  /** Whether the lines go directly after a row of a table. */
  inTable?: boolean
}

/** Find where new tasks go. A heading that is missing is added to the edit if `create` allows that. */
export function findPlace(edit: Edit, {under, parent: id, create}: Placement): Place {
  if (under && !findPart(edit.document.model, under, create === true)) addHeading(edit, under)
  const {document} = edit
  const part = under ? findPart(document.model, under, false) : undefined
  if (id)
    return belowParent(
      document,
      findTask({...document, items: part ? (part.section?.items ?? []) : document.items}, {id})
    )
  return inPart(document, part ?? defaultPart(document))
}

function findPart(model: Model, name: string, create: boolean): Part | undefined {
  const all = findHeadings(model, name)
  // Of `Plan` and `Plan!`, which have the same anchor, the one with exactly this text is meant.
  const exact = all.filter(({title}) => title.toLowerCase() === collapse(name).toLowerCase())
  const found = exact.length > 0 ? exact : all
  if (found.length === 1 || (found.length === 0 && create)) return found[0]?.part

  if (found.length > 1) {
    const names = found.map(({part, anchor}) => `line ${part.heading?.position?.start.line} ${quote(anchor)}`)
    throw new Error(`Cannot tell which heading ${quote(name)} is meant: ${names.join(', ')}`)
  }
  const titled = findHeadings(model)
  const known = titled.slice(0, 20).map(({title}) => quote(title))
  throw new Error(
    `Cannot find the heading ${quote(name)}${known.length > 0 ? ` among ${known.join(', ')}${titled.length > 20 ? ', …' : ''}` : ''}; \`create\` (--create) adds it`
  )
}

/** Add a heading at the end of the file or board, at the depth of the last heading that has tasks. */
function addHeading(edit: Edit, name: string): void {
  const {document} = edit
  const {text, model, settings} = document
  const title = expectOneLine(name)
  if (settings.tick) throw new Error(`Cannot add the title ${quote(title)}: Tick text cannot hold a title with no task`)
  const last = model.parts.findLast(({section, heading}) => section && heading)
  const hashes = '#'.repeat(Math.max(Math.min(last?.depth ?? 2, 6), 2))
  const heading = `${hashes} ${escapeText('', title, ownSyntax, []).replace(/#$/, '\\#')}`
  const start = last?.heading ? rangeOf(last.heading).start : -1
  const region = findMarkedRegions(document).find((each) => each.start < start && start < each.end)
  const change = asBlock(text, region?.end ?? boardEnd(document, 0), '', heading)
  edit.accept(revise(document, [change], {action: `add the heading ${quote(title)}`}))
}

/** The last part with tasks, but not the archive of a board. */
function defaultPart(document: Document): Part | undefined {
  const end = boardEnd(document, 0)
  const parts = document.model.parts.filter(({heading}) => !heading || rangeOf(heading).start < end)
  const withTasks = parts.findLast(({section}) => section)
  // Backlog.md keeps its acceptance criteria between these comments.
  const criteria = withTasks ? undefined : findMarkedRegions(document).find(({name}) => name === 'AC')
  return withTasks ?? parts.findLast(({heading}) => !heading || !criteria || rangeOf(heading).start < criteria.start)
}

function inPart(document: Document, part: Part | undefined): Place {
  const {text} = document
  const {start, end} = extentOf(document, part)
  const tasks = (part?.section?.inner ?? []).filter((task) => startOf(text, task.node) < end)
  const holds = (region: Region, task: Task): boolean =>
    region.start < rangeOf(task.node).start && rangeOf(task.node).start < region.end
  const regions = findMarkedRegions(document).filter((each) => start < each.end && each.end <= end)
  // Comments that hold only prose, such as a table of contents, do not draw a task away from the other tasks.
  const region =
    regions.findLast((each) => tasks.some((task) => holds(each, task))) ??
    regions.find((each) => !text.slice(each.start, each.end).trim()) ??
    (tasks.length > 0 ? undefined : regions.at(-1))
  const previous = tasks.findLast((task) => !region || holds(region, task))

  if (previous) return {part, parent: undefined, previous, layouts: besideTask(document, previous)}
  return {
    part,
    parent: undefined,
    previous,
    region,
    layouts: bulletsOf(document).map((bullet) => inNewList(document, part, region, end, bullet))
  }
}

/** From a heading to the next one, or to the end of the board. */
function extentOf(document: Document, part: Part | undefined): {start: number; end: number} {
  const {text, model} = document
  const start = part?.heading ? rangeOf(part.heading).start : 0
  const next = part && model.parts[model.parts.indexOf(part) + 1]?.heading
  let end = next ? lineStart(text, startOf(text, next)) : text.length
  const last = part?.parent.type === 'root' ? undefined : (part?.parent.children.at(-1) as RootContent | undefined)
  if (last) end = Math.min(end, lineEnd(text, lastOffset(text, last)))
  return {start, end: Math.min(end, boardEnd(document, start))}
}

function belowParent(document: Document, parent: Task): Place {
  if (parent.inTable || isTickText(document.settings, parent))
    throw new Error(
      `Cannot add a subtask to ${quote(parent.text)}: ${parent.inTable ? 'a table' : 'Tick text'} has no nesting`
    )
  const part = document.model.parts.find(({section}) => section === parent.section)
  const previous = lastSubtask(document, parent)
  return {part, parent, previous, layouts: previous ? besideTask(document, previous) : belowTask(document, parent)}
}

/** With the same bullet or the next number, and with a blank line if the neighbours have one. */
function besideTask(document: Document, last: Task): Layout[] {
  const {text} = document
  const node = blockOf(last)
  const end = lineEnd(text, lastOffset(text, node))
  const prefix = prefixOf(text, node)
  if (last.inTable)
    return [
      {...after(text, end, prefix, () => '- ', false), inTable: true},
      {...after(text, end, prefix, () => '- ', true), loose: false}
    ]

  const siblings = (last.outer ?? last.section).inner
  const previous = siblings[siblings.indexOf(last) - 1]?.node
  const [, number, bullet = ''] = /^(\d*)(.*)/.exec(markerOf(text, node).replace(/(?<=\S)$/, ' ')) ?? []
  const step = previous && text.startsWith(number + bullet.trim(), startOf(text, previous)) ? 0 : 1
  const marker = (index: number): string =>
    number ? String(Number(number) + step * (index + 1)).padStart(number.length, '0') + bullet : bullet
  const loose =
    (previous && isApart(text, previous, node)) ??
    ((node.type === 'listItem' && node.spread) || usesBlankLines(document, last))
  return [loose, !loose].map((spaced) => after(text, end, prefix, marker, spaced))
}

/** Whether a blank line stands between two items. There is no answer if other text does. */
function isApart(text: string, first: Nodes, second: Nodes): boolean | undefined {
  const end = lastOffset(text, first)
  return /^[\s>]*$/.test(text.slice(end, startOf(text, second))) ? isBlankLine(text, lineEnd(text, end)) : undefined
}

/** For an outermost task that is alone in its list: whether the last longer list of the file has blank lines. */
function usesBlankLines({text, model}: Document, task: Task): boolean {
  const [first, second] = model.sections.findLast(({inner}) => inner.length > 1)?.inner ?? []
  return !task.outer && first !== undefined && second !== undefined && isApart(text, first.node, second.node) === true
}

/** With the indentation and bullet of the file's other subtasks, or else indented as far as the parent's text. */
function belowTask(document: Document, parent: Task): Layout[] {
  const {text} = document
  const end = lineEnd(text, lastOffset(text, parent.node))
  const marker = markerOf(text, parent.node)
  const prefix = prefixOf(text, parent.node)
  const styles = [{indent: continuation(marker), bullet: /^\d/.test(marker) ? '-' : marker.charAt(0)}]

  const sample = document.items.findLast(
    (item) => item.outer && !item.inTable && item.position?.start.line !== item.outer.position?.start.line
  )
  const indent = sample?.outer && prefixOf(text, sample.node).slice(prefixOf(text, sample.outer.node).length)
  if (sample && indent && !indent.trim())
    styles.unshift({indent, bullet: markerOf(text, sample.node).trim().replace(/\d+/, '1')})
  const loose = parent.node.type === 'listItem' && parent.node.spread === true
  return styles.flatMap(({indent, bullet}) =>
    [loose, !loose].map((spaced) => after(text, end, prefix + indent, () => `${bullet} `, spaced))
  )
}

/** The bullet of the file's tasks, or else of its other lists. The others are for where it would join the list above. */
function bulletsOf({text, model}: Document): string[] {
  const sample = model.sections[0]?.inner[0]?.node
  const used = [sample && markerOf(text, sample).charAt(0), ...firstMarkers(model.tree, text), '-', '*']
  return [...new Set(used)].filter((marker): marker is string => /^[-*+]$/.test(marker ?? ''))
}

/** After all that stands between two marker comments, or else under the heading. */
function inNewList(
  document: Document,
  part: Part | undefined,
  region: Region | undefined,
  end: number,
  bullet: string
): Layout {
  const {text} = document
  const marker = (): string => `${bullet} `
  const prefix = part?.heading ? prefixOf(text, part.heading) : ''
  if (region && !text.slice(region.start, region.end).trim()) return after(text, region.start, prefix, marker, false)
  const insert = (lines: string): Change => ({...asBlock(text, region?.end ?? end, prefix, lines), adds: true})
  return {insert, prefix, marker, loose: false}
}

/** After the line that ends at `end`. */
function after(text: string, end: number, prefix: string, marker: Layout['marker'], loose: boolean): Layout {
  const ending = lineEndingAt(text, end)
  const gap = ending + (loose ? prefix.trimEnd() + ending : '') + prefix
  return {insert: (lines) => ({start: end, end, value: gap + lines, adds: true}), prefix, marker, loose}
}

/** Insert a block after all that stands before an offset, with blank lines around it. */
export function asBlock(text: string, offset: number, prefix: string, lines: string): Change {
  const ending = lineEndingAt(text, offset)
  if (!text.trim()) return {start: 0, end: text.length, value: lines + ending}
  let last = offset
  while (
    last > 0 &&
    (/\s/.test(text.charAt(last - 1)) || (prefix && /^[\s>]*$/.test(text.slice(lineStart(text, last - 1), last))))
  )
    last--
  if (last === 0) return {start: 0, end: 0, value: lines + ending + ending}
  const end = lineEnd(text, last)
  const blank = ending + prefix.trimEnd()
  const touches = /^(?:\r\n?|\n)[ \t>]*[^\s>]/.test(text.slice(end, end + 200))
  return {start: end, end, value: blank + ending + prefix + lines + (touches ? blank : '')}
}
