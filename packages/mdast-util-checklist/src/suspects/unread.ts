import type {TextProblem} from 'checklist-format'
import {type Locator, lineEnd, lineStart, quote, type Range} from 'checklist-format/internal/base'
import {ownSyntax, type Syntax} from 'checklist-format/internal/syntax'
import type {Nodes} from 'mdast'
import type {Model} from '../read/model.js'
import {ancestorsAt, isLiteral} from '../tree/ancestors.js'
import {asideOf} from '../tree/aside.js'
import {isTask} from '../tree/blocks.js'
import {mayHoldConflict} from './conflicts.js'
import {createSampleFinder} from './samples.js'

/** A line that looks like a task to a person, but is not read as one. */
export interface Unread extends TextProblem {
  /** Whether its box is anything but ticked. */
  open: boolean
  /** The id of the checklist under the same heading, if there is one. */
  checklist: string | undefined
}

/** A box with a bullet before it. Offsets are in the source. */
interface Line extends Range {
  /** The offset of the bullet. */
  from: number
  bullet: string
  /** The white space after the bullet. */
  gap: string
  /** A number or markup before the box. */
  prefix: string
  mark: string
  escaped: boolean
}

const box = /\[[^\S\r\n]*(?:(N\/?A|n\/a|[^\s[\]\\\d…]|\\[^\s\]\w])\uFE0F?[^\S\r\n]*)?\\?\](?![([:\]])/uy
const opening =
  /^(?:[\s>]|(?:[-*+]|\d{1,9}[.)])[ \t])*?([-*+•◦▪–—−]|\\[-*+]|\d{1,9}\\?[.)])(\s*)((?:\? ?|\[\w+:[^[\]]*\] *)*)([*_~]{1,2} ?|[*_]*(?:#|[A-Z]{1,4}-?)?\d[\d.]*[a-z]?[):]?[*_]*\s+)?(\\?)$/
// Brackets after a word, or after the signs that come before an empty array in code, are not a box.
const anyBox = /\[(?<![a-z\d=(,:"`][ \t]*\[)[\s>\u200B]*(?:(?:x[\s\u200B]*|[/~-])?\\?\]|&|\\)/i
const known = /^[xX/~-]?$/

/** A quick test that is `false` only if a text has no box, nothing that looks like one, and no merge conflict. */
export function mayHoldBox(text: string, {marks, otherMarks}: Syntax): boolean {
  if (mayHoldConflict(text)) return true
  if (!text.includes('[')) return false
  if ((otherMarks || marks.size > ownSyntax.marks.size) && /\[.\uFE0F?\]/u.test(text)) return true
  return anyBox.test(text) || !findLines(text).next().done
}

/** Find the lines that look like a task and were not read as one, each with the cause and the fix. */
export function findUnread(model: Model, source: string, locator: Locator, syntax: Syntax): Unread[] {
  const result: Unread[] = []
  const sampleAt = createSampleFinder(source)
  const malformed = new Map(
    model.problems
      .filter(({ruleId}) => ruleId === 'malformed-box')
      .map((problem) => [problem.place?.start.line, problem])
  )

  function problemOf(line: Line): TextProblem | undefined {
    const reported = malformed.get(locator.point(line.start).line)
    if (reported) return source.slice(line.end, lineEnd(source, line.end)).trim() ? reported : undefined

    const ancestors = ancestorsAt(model.tree, line.start, line.start + 1)
    const node = ancestors.at(-1) as Nodes
    const isExample =
      node.type === 'code' || node.type === 'html' ? sampleAt(node, line.start) : ancestors.some(isLiteral)
    if (isExample || isLetterLabel(line, ancestors, syntax)) return
    const explanation = explain(line, ancestors, source, syntax)
    return explanation && toProblem(line, explanation, source, locator)
  }

  let part = 0
  for (const line of findLines(source, findTaskLines(model, source))) {
    const state = syntax.marks.get(line.mark || ' ')
    const problem = state === 'none' ? undefined : problemOf(line)
    if (!problem) continue
    while ((model.parts[part + 1]?.heading?.position?.start.offset ?? Infinity) < line.from) part++
    result.push({...problem, open: state !== 'done', checklist: model.parts[part]?.section?.id})
  }

  return result
}

/** The offsets of the lines on which a task starts. */
function findTaskLines({sections}: Model, source: string): Set<number> {
  const offsets = new Set<number>()
  for (const {items} of sections)
    for (const {group, position} of items)
      if (!group && position) offsets.add(lineStart(source, position.start.offset ?? 0))
  return offsets
}

/** A letter in brackets is a label, as in `[a] first option`, unless its list has tasks. */
function isLetterLabel({mark}: Line, ancestors: readonly Nodes[], syntax: Syntax): boolean {
  return /\p{L}/u.test(mark) && !isKnownMark(mark, syntax) && !ancestors.some(({type}) => type === 'checklist')
}

function isKnownMark(mark: string, {marks, otherMarks, labels}: Syntax): boolean {
  return marks.has(mark || ' ') || (otherMarks !== undefined && [...mark].length === 1 && !labels?.includes(mark))
}

function toProblem(
  {start, end}: Line,
  [cause, fix, replacement]: Explanation,
  source: string,
  locator: Locator
): TextProblem {
  return {
    ruleId: 'unread-task',
    reason: `Unexpected box ${quote(source.slice(start, end))} ${cause}, so it is not a task; expected ${fix}`,
    place: locator.position(replacement?.start ?? start, end),
    expected: replacement?.values,
    sure: replacement?.values.length === 1
  }
}

/** Find the first box of each line, as only that one can start a task. `taskLines` are skipped. */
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

type Explanation = [cause: string, fix: string, replacement?: {start: number; values: string[]}]

function explain(line: Line, ancestors: Nodes[], source: string, syntax: Syntax): Explanation | undefined {
  const {bullet, prefix, mark, escaped, start, end} = line
  const written = source.slice(start, end)
  const plain = written.replaceAll('\\', '')
  const isKnown = isKnownMark(mark, syntax)
  // With `gfmOnly`, the user has chosen to treat our other boxes as text.
  if (syntax.gfmOnly && isKnown && !/^\[[ xX]\]$/.test(plain)) return
  if (ancestors.some((node) => asideOf(node)?.tooDeep)) return

  const block = ancestors.findLast(({type}) => /^(?:code|html|heading|paragraph|table)$/.test(type))
  // Another plugin has removed the line from the tree.
  if (!block) return
  if (block.type === 'html') return ['in a block of HTML', 'a blank line above its list']
  if (/^(?:code|paragraph)$/.test(block.type) && isInMkDocsBlock(line, source))
    return ['in an admonition or a tab of MkDocs', 'the list outside that block, as no task is read there']
  if (block.type === 'code') return ['in indented code', 'less indentation']
  const badBullet = explainBullet(line, source)
  if (badBullet) return badBullet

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

/** Whether a line is indented under `!!! note`, `??? note` or `=== "Tab"`, which only MkDocs reads as a block. */
function isInMkDocsBlock({from}: Line, source: string): boolean {
  let indent = Infinity
  for (let start = lineStart(source, from); indent > 0; start = lineStart(source, start - 1)) {
    const text = source.slice(start, lineEnd(source, start))
    const own = text.replaceAll('\t', '    ').search(/\S/)
    if (own !== -1 && own < indent) {
      if (/^\s*(?:!!!|\?\?\?\+?) *\w|^\s*===[+!]* +"/.test(text)) return true
      indent = own
    }
    if (start === 0) break
  }
  return false
}

/** Explain a line that Markdown does not take for a list item at all. */
function explainBullet({bullet, gap, from, start, end}: Line, source: string): Explanation | undefined {
  if (!/^(?:[-*+]|\d+[.)])$/.test(bullet)) return [`after ${quote(bullet)}, which is not a bullet`, '`-` and a space']
  if (/^[ \t]/.test(gap)) return
  const afterBullet = from + bullet.length
  const fixed = ` ${source.slice(afterBullet, start).trimStart()}${source.slice(start, end).replaceAll('\\', '')}`
  const cause = gap ? 'after a space that Markdown does not take for one' : 'directly after its bullet'
  return [cause, 'a plain space after the bullet', {start: afterBullet, values: [fixed]}]
}
