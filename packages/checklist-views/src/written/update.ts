import type {TextProblem} from 'checklist-format'
import type {PageModel} from 'checklist-format/internal/project'
import type {Node, Root} from 'mdast'
import {findViews, malformedView, type WrittenView} from 'mdast-util-checklist/internal/views'
import {createLinks} from '../overview/links.js'
import {oneLine} from '../overview/overview.js'
import {computeView} from '../page/compute.js'
import {toMarkdown} from './markdown.js'
import {findOwned, type Owned} from './ownership.js'

interface Updated {
  text: string
  /** How many valid views the text has between comments. */
  count: number
  /** Whether a view lacks the tasks of a file that could not be read. */
  incomplete: boolean
  problems: TextProblem[]
}

interface Job {
  written: WrittenView
  blocks: string[]
}

/**
 * Bring the views between the comments of a text up to date. A view that is only formatted differently is left as it is.
 *
 * @param getPage Is called only if the text has such a view.
 */
export function updateViews(text: string, parse: (text: string) => Root, getPage: () => PageModel): Updated {
  const {written: all, problems} = findViews(parse(text))
  if (all.length === 0) return {text, count: 0, incomplete: false, problems}
  const page = getPage()
  const links = createLinks(page.model, page.urlOf, {tasks: false})
  const jobs: Job[] = []
  let incomplete = false

  for (const written of all) {
    const computed = computeView(written.view, page)
    if (typeof computed === 'string') problems.push(malformedView(computed, written.node.position))
    else {
      incomplete ||= computed.overview.incomplete
      jobs.push({written, blocks: toMarkdown(written.view, computed, links)})
    }
  }

  const fresh = rewrite(text, jobs)
  if (fresh === text) return {text, count: jobs.length, incomplete, problems}
  const after = findViews(parse(fresh)).written
  if (after.length !== all.length)
    throw new Error('Cannot write a view here without changing how the text around it is read')
  const stale = jobs.filter(({written}) => meaningOf(written) !== meaningOf(after[all.indexOf(written)] as WrittenView))
  return {text: rewrite(text, stale), count: jobs.length, incomplete, problems}
}

function ownedIn({between, view}: WrittenView): Owned {
  return findOwned(between, oneLine(view.values.title ?? ''))
}

/** What our part of a view says, apart from how it is spelled. */
function meaningOf(written: WrittenView): string {
  const {blocks, foreignRows} = ownedIn(written)
  return JSON.stringify(blocks, (key, value) => {
    if (key === 'position' || key === 'align' || key === 'data') return undefined
    if (key === 'children') return value.filter((child: never) => !foreignRows.includes(child))
    return typeof value === 'string' ? value.replace(/\s+/g, ' ') : (value ?? undefined)
  })
}

function rewrite(text: string, jobs: readonly Job[]): string {
  let lines = text.split(/(?<=\n|\r(?!\n))/)
  // From the end, so that the line numbers of the other views still hold.
  for (const job of jobs.toReversed()) {
    const start = lastLine(job.written.node)
    const end = firstLine(job.written.closing) - 1
    lines = [...lines.slice(0, start), ...fill(lines, start, end, job), ...lines.slice(end)]
  }
  return lines.join('')
}

/** The new lines for those from `start` up to `end`. The view takes the place of the old one, or else comes first. */
function fill(lines: readonly string[], start: number, end: number, {written, blocks}: Job): string[] {
  const ending = /\r\n?|\n/.exec(lines[start - 1] ?? '')?.[0] ?? '\n'
  // In a list or a quote, each line needs what the closing comment has before it.
  const prefix = /^[\s>]*/.exec(lines[end] ?? '')?.[0] ?? ''
  const blank = prefix.trimEnd() + ending
  const isBlank = (line: string | undefined): boolean => line?.trim() === blank.trim() || line?.trim() === ''
  const owned = ownedIn(written)
  const removed = linesOf(owned)
  const at = owned.blocks[0] ? firstLine(owned.blocks[0]) - 1 : start
  const kept = (from: number, to: number): string[] =>
    lines.slice(from, to).filter((line, index) => {
      // The blank line after a block of ours goes with it.
      return (
        !removed.has(from + index) &&
        !(isBlank(line) && removed.has(from + index - 1) && owned.foreignRows.length === 0)
      )
    })

  const before = kept(start, at)
  const after = kept(at, end)
  const own = blocks.flatMap((block) => [...block.split('\n').map((line) => prefix + line + ending), blank])
  return [...before, ...(isBlank(before.at(-1)) ? [] : [blank]), ...own, ...after.slice(isBlank(after[0]) ? 1 : 0)]
}

/** The indexes of the lines that are ours. A table with a person's rows keeps those and its head, as a table of its own. */
function linesOf({blocks, foreignRows}: Owned): Set<number> {
  const nodes = blocks.flatMap((node): Node[] =>
    node.type === 'table' && foreignRows.length > 0
      ? node.children.slice(1).filter((row) => !foreignRows.includes(row))
      : [node]
  )
  const lines = new Set<number>()
  for (const node of nodes) for (let line = firstLine(node); line <= lastLine(node); line++) lines.add(line - 1)
  return lines
}

function firstLine({position}: Node): number {
  return position?.start.line ?? 0
}

/** A node that ends at the start of a line does not include that line. */
function lastLine({position}: Node): number {
  return (position?.end.line ?? 0) - Number(position?.end.column === 1)
}
