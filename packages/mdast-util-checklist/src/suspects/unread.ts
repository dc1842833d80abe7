import type {TextProblem} from 'checklist-format'
import {type Locator, lineEnd, lineStart, quote, type Range} from 'checklist-format/internal/base'
import {ownSyntax, type Syntax} from 'checklist-format/internal/syntax'
import type {Nodes} from 'mdast'
import type {Model} from '../read/model.js'
import {ancestorsAt, isLiteral} from '../tree/ancestors.js'
import {asideOf} from '../tree/aside.js'
import {isTask} from '../tree/blocks.js'
import {mayHoldConflict} from './conflicts.js'
import {findSamples} from './samples.js'

/** A line that a person would take for a task, and that is none. */
export interface Unread extends TextProblem {
  /** Whether its box is anything but ticked. */
  open: boolean
  /** The id of the checklist under the same heading, if there is one. */
  checklist: string | undefined
}

/** A box with a bullet before it. Offsets are in the source. */
interface Line extends Range {
  /** Of the bullet. */
  from: number
  bullet: string
  /** Between the bullet and what follows it. */
  gap: string
  /** A number or markup before the box. */
  prefix: string
  mark: string
  escaped: boolean
}

const box = /\[[^\S\r\n]*(?:(N\/?A|n\/a|[^\s[\]\\\d…]|\\[^\s\]\w])\uFE0F?[^\S\r\n]*)?\\?\](?![([:\]])/uy
const opening =
  /^(?:[\s>]|(?:[-*+]|\d{1,9}[.)])[ \t])*?([-*+•◦▪–—−]|\\[-*+]|\d{1,9}\\?[.)])(\s*)((?:\? ?|\[\w+:[^[\]]*\] *)*)([*_~]{1,2} ?|[*_]*(?:#|[A-Z]{1,4}-?)?\d[\d.]*[a-z]?[):]?[*_]*\s+)?(\\?)$/
// No box follows a word, or the signs that stand before an empty array in code.
const anyBox = /\[(?<![a-z\d=(,:"`][ \t]*\[)[\s>\u200B]*(?:(?:x[\s\u200B]*|[/~-])?\\?\]|&|\\)/i
const known = /^[xX/~-]?$/

/** A quick test that is `false` only if a text has no box, nothing that looks like one, and no merge conflict. */
export function mayHoldBox(text: string, {marks, otherMarks}: Syntax): boolean {
  if (mayHoldConflict(text)) return true
  if (!text.includes('[')) return false
  if ((otherMarks || marks.size > ownSyntax.marks.size) && /\[.\uFE0F?\]/u.test(text)) return true
  return anyBox.test(text) || !findLines(text).next().done
}

export function findUnread(model: Model, source: string, locator: Locator, syntax: Syntax): Unread[] {
  const result: Unread[] = []
  const samples = new Map<Nodes, Range[]>()
  const taskLines = new Set<number>()
  for (const {items} of model.sections)
    for (const item of items)
      if (!item.group && item.position) taskLines.add(lineStart(source, item.position.start.offset ?? 0))
  const malformed = new Map(
    model.problems
      .filter(({ruleId}) => ruleId === 'malformed-box')
      .map((problem) => [problem.place?.start.line, problem])
  )
  let part = 0

  for (const line of findLines(source, taskLines)) {
    const place = locator.position(line.start, line.end)
    const state = syntax.marks.get(line.mark || ' ')
    if (state === 'none') continue
    const open = state !== 'done'
    while ((model.parts[part + 1]?.heading?.position?.start.offset ?? Infinity) < line.from) part++
    const checklist = model.parts[part]?.section?.id
    const reported = malformed.get(place.start.line)
    if (reported) {
      if (source.slice(line.end, lineEnd(source, line.end)).trim()) result.push({...reported, open, checklist})
      continue
    }

    const ancestors = ancestorsAt(model.tree, line.start, line.start + 1)
    const node = ancestors.at(-1) as Nodes
    if (node.type === 'code' || node.type === 'html') {
      const range = {start: node.position?.start.offset ?? 0, end: node.position?.end.offset ?? 0}
      // Last first, so that those that are passed can be dropped.
      const ranges = samples.get(node) ?? findSamples(source, range).reverse()
      samples.set(node, ranges)
      while ((ranges.at(-1)?.end ?? Infinity) <= line.start) ranges.pop()
      if ((ranges.at(-1)?.start ?? Infinity) <= line.start) continue
    } else if (ancestors.some(isLiteral)) continue

    // A lone letter is a label, as in `[a] first option`, unless tasks stand beside it.
    if (/\p{L}/u.test(line.mark) && !state && !syntax.otherMarks && !ancestors.some(({type}) => type === 'checklist'))
      continue
    const found = explain(line, ancestors, source, syntax)
    if (!found) continue
    const [cause, mend, replacement] = found
    const written = source.slice(line.start, line.end)
    result.push({
      ruleId: 'unread-task',
      reason: `Unexpected box ${quote(written)} ${cause}, so it is no task; expected ${mend}`,
      place: replacement ? locator.position(replacement.start, line.end) : place,
      expected: replacement?.values,
      sure: replacement?.values.length === 1,
      open,
      checklist
    })
  }

  return result
}

/** Only the first box of a line can start a task. */
function* findLines(source: string, taskLines?: ReadonlySet<number>): Generator<Line> {
  for (let index = source.indexOf('['); index !== -1; index = source.indexOf('[', index + 1)) {
    box.lastIndex = index
    const match = box.exec(source)
    if (!match) continue
    const end = box.lastIndex
    const first = lineStart(source, index)
    index = lineEnd(source, end)
    if (taskLines?.has(first)) continue
    const before = source.slice(first, match.index)
    const [, bullet, gap = '', fields = '', prefix = '', slash = ''] =
      (before.length < 1000 && opening.exec(before)) || []
    const mark = (match[1] ?? '').replace(/^\\/, '')
    const apart = /^\s?$/.test(source.charAt(end)) || (/^[ xX]?$/.test(mark) && match[0].length > 2)
    // `*[x]*` is emphasis, and `- 12 [a]` a footnote.
    if (!bullet || !apart || (bullet === '*' && !gap && source[end] === '*') || (prefix && !known.test(mark))) continue
    const start = match.index - slash.length
    const from = start - prefix.length - fields.length - gap.length - bullet.length
    yield {start, end, from, bullet, gap: fields ? gap || ' ' : gap, prefix, mark, escaped: slash !== ''}
  }
}

type Explanation = [cause: string, mend: string, replacement?: {start: number; values: string[]}]

function explain(
  line: Line,
  ancestors: Nodes[],
  source: string,
  {gfmOnly, marks, otherMarks}: Syntax
): Explanation | undefined {
  const {bullet, gap, prefix, mark, escaped, start, end} = line
  const written = source.slice(start, end)
  const plain = written.replaceAll('\\', '')
  const isKnown = marks.has(mark || ' ') || (otherMarks !== undefined && [...mark].length === 1)
  // With `gfmOnly`, the user has said what our other boxes are.
  if (gfmOnly && isKnown && !/^\[[ xX]\]$/.test(plain)) return
  if (ancestors.some((node) => asideOf(node)?.tooDeep)) return

  const block = ancestors.findLast(({type}) => /^(?:code|html|heading|paragraph|table)$/.test(type))
  // Another plugin has taken the line out.
  if (!block) return
  if (block.type === 'html') return ['in a block of HTML', 'a blank line above its list']
  if (block.type === 'code') return ['in indented code', 'less indentation']
  if (!/^(?:[-*+]|\d+[.)])$/.test(bullet)) return [`after ${quote(bullet)}, which is no bullet`, '`-` and a space']
  if (!/^[ \t]/.test(gap)) {
    const replacement = {
      start: line.from + bullet.length,
      values: [` ${source.slice(line.from + bullet.length, start).trimStart()}${plain}`]
    }
    return [
      gap ? 'after a space that Markdown does not take for one' : 'directly after its bullet',
      'a plain space after the bullet',
      replacement
    ]
  }

  const item = ancestors.findLast(({type}) => type === 'listItem')
  if ((item?.position?.start.offset ?? -1) < lineStart(source, start)) {
    const numbered = /^(?!1\D)\d/.test(bullet)
    return [
      'in the paragraph above',
      numbered ? 'a list that starts at 1, or a blank line above' : 'less indentation, in plain spaces'
    ]
  }
  if (item && isTask(item)) return
  if (block.type === 'heading') return ['in a heading', 'text after the bullet on the line below, or no such line']
  if (prefix) return [`after ${quote(prefix.trim())}`, 'the box first']
  if (escaped) return ['that is escaped', 'no backslash, or code if it is meant as text', {start, values: [plain]}]
  if (!isKnown) return ['with an unknown mark', '`[ ]`, `[x]`, `[/]` or `[-]`', {start, values: ['[ ]', '[x]']}]
  return ['that Markdown takes for text', 'a box, a space and the text of the task']
}
