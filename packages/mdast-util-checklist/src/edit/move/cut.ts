import {lineEnd, lineStart} from 'checklist-format/internal/base'
import type {List, ListItem, Table} from 'mdast'
import {cellOf, visitBlocks} from '../../tree/blocks.js'
import {applyChanges, type Change, continuation, type Document, isTickText, type Task} from '../source/document.js'
import {lastOffset, markerOf, prefixOf, startOf, widthOf} from '../source/layout.js'
import {blockOf} from '../source/table.js'

/** The lines of a task with its subtasks and notes, or of a table row, ready to be written at another place. */
export interface Piece {
  /** The first line starts after the bullet. The others are as they were written. */
  lines: string[]
  /** The indentation and `>` markers of the first line. */
  prefix: string
  /** The bullet or number; empty for a row. */
  marker: string
  /** Whether the later lines are indented, which they are not in Tick text. */
  indented: boolean
  /** For a row: the header and delimiter rows of its table. */
  header?: string[] | undefined
}

/** @param changes What must be different at the new place, such as relative links. */
export function toPiece(document: Document, task: Task, changes: readonly Change[], needsBox: boolean): Piece {
  const {text} = document
  const node = blockOf(task)
  const marker = task.inTable ? '' : markerOf(text, node)
  const start = startOf(text, node) + marker.length
  const box = document.boxes.get(task.node)
  const added = needsBox && box && box.start === box.end ? [{...box, value: '[ ] '}] : []
  const source = applyChanges(text.slice(start, lineEnd(text, lastOffset(text, node))), [...added, ...changes], start)
  const table = cellOf(task)?.table
  return {
    lines: source.split(/\r\n?|\n/),
    prefix: prefixOf(text, node),
    marker,
    indented: !isTickText(document.settings, task),
    header: table && headerOf(text, table)
  }
}

export function headerOf(text: string, table: Table): string[] {
  const start = startOf(text, table)
  const end = lineEnd(text, start)
  const delimiter = /^\s*[\s>]*([^\r\n]*)/.exec(text.slice(end, end + 10_000))?.[1] ?? ''
  return [text.slice(start, end), delimiter]
}

/** The lines of a piece with another bullet and indentation. As in a `Layout`, the first line has no prefix. */
export function reindent(
  {lines: [first, ...rest], prefix: oldPrefix, marker: oldMarker, indented}: Piece,
  prefix: string,
  marker: string
): string[] {
  const [from, to] = [oldPrefix + continuation(oldMarker), prefix + continuation(marker)]
  const quotes = oldPrefix.split('>').length - 1
  // Tabs are kept where they still lead to the same column of the item.
  const keepsTabs =
    widthOf(from) - widthOf(oldPrefix) === widthOf(to) - widthOf(prefix) && (widthOf(from) - widthOf(to)) % 4 === 0

  function move(line: string): string {
    if (!indented || (keepsTabs && line.startsWith(oldPrefix) && line.trim()))
      return prefix + line.slice(line.startsWith(oldPrefix) ? oldPrefix.length : 0)
    const lead = new RegExp(`^(?:[ \\t]*>){0,${quotes}}[ \\t]*`).exec(line)?.[0] ?? ''
    const words = line.slice(lead.length)
    if (!words) return prefix.trimEnd()
    // A line that is not indented continues the paragraph above it, and stays that way.
    if (widthOf(lead) < widthOf(from)) return prefix + words
    let cut = 0
    while (widthOf(lead.slice(0, cut)) < widthOf(from)) cut++
    return to + ' '.repeat(widthOf(lead.slice(0, cut)) - widthOf(from)) + lead.slice(cut) + words
  }

  return [marker + first, ...rest.map((line) => (indented || line.trim() ? move(line) : prefix.trimEnd()))]
}

/** The changes that take tasks out of their file, each with its lines. No hole of blank lines is left. */
export function cutOut(document: Document, tasks: readonly Task[], others: readonly Change[]): Change[] {
  const {text} = document
  const blocks = tasks.map(blockOf)
  const gone = new Set(blocks)
  const ranges = blocks.map((node) => ({start: startOf(text, node), end: lastOffset(text, node), value: ''}))
  const definitions = new Set(others)
  const runs: Run[] = []

  for (const range of [...ranges, ...others].sort((left, right) => left.start - right.start)) {
    const last = runs.at(-1)
    const gap = last && text.slice(last.end, range.start)
    if (!last || /[^\s>]/.test(String(gap))) runs.push({...range})
    else {
      last.end = Math.max(last.end, range.end)
      if (definitions.has(range) && countLines(String(gap)) > 1) last.gap ??= gap
    }
  }
  return [...runs.map((run) => withItsLines(text, run)), ...keepFirstNumbers(document, gone as Set<ListItem>)]
}

/** Blocks that are removed and that follow each other. */
interface Run extends Change {
  /** The blank lines before a definition among them, which may be all that keeps the next definition from being text. */
  gap?: string | undefined
}

function countLines(gap: string): number {
  return gap.match(/\r\n?|\n/g)?.length ?? 0
}

const blankLines = /(?:\r\n?|\n)(?:[ \t>]*(?:\r\n?|\n))*/y

function withItsLines(text: string, {start, end: last, gap}: Run): Change {
  const line = lineStart(text, start)
  const end = lineEnd(text, last)
  // In `- - [ ] a`, the outer bullet stays.
  if (/[^\s>]/.test(text.slice(line, start)))
    return {start: line + text.slice(line, start).trimEnd().length, end, value: ''}

  blankLines.lastIndex = end
  const next = blankLines.test(text) ? blankLines.lastIndex : end
  let previous = line
  while (previous > 0 && /^[\s>]*$/.test(text.slice(lineStart(text, previous - 1), previous)))
    previous = Math.min(lineStart(text, previous - 1), previous - 1)
  if (previous === 0) return {start: 0, end: next, value: ''}

  // Of the gaps before and after, one stays: the one after, unless only the one before keeps its neighbours apart.
  const from = previous - (text.startsWith('\r\n', previous - 2) ? 2 : 1)
  if (gap && next < text.length && Math.max(countLines(text.slice(from, line)), countLines(text.slice(end, next))) < 2)
    return {start: from, end: next, value: gap.replace(/[ \t>]*$/, '')}
  const keepsBefore = next < text.length && countLines(text.slice(from, line)) > countLines(text.slice(end, next))
  return keepsBefore ? {start: line, end: next, value: ''} : {start: from, end, value: ''}
}

/** A numbered list directly below text must start with 1, so the first item that stays takes over the first number. */
function keepFirstNumbers({text, model}: Document, gone: ReadonlySet<ListItem>): Change[] {
  const changes: Change[] = []
  visitBlocks(model.tree, (node) => {
    const [first] = node.type === 'list' && node.ordered ? (node as List).children : []
    const next = first && gone.has(first) ? (node as List).children.find((item) => !gone.has(item)) : undefined
    if (!first || !next) return
    const [old, own] = [markerOf(text, first), markerOf(text, next)]
    const start = startOf(text, next)
    if (
      old.length <= own.length &&
      !/^[\s>]*$/.test(text.slice(lineStart(text, lineStart(text, startOf(text, first)) - 1), startOf(text, first)))
    )
      changes.push({start, end: start + own.length, value: old.padEnd(own.length)})
  })
  return changes
}
