import {lineEnd, type Range, skipSpace} from '../base/locator.js'
import type {TextProblem} from '../base/problems.js'
import {collapse} from '../base/text.js'
import {matchField, withValue} from '../fields/brackets.js'
import {decodeValue} from '../fields/encoding.js'
import type {FieldValues} from '../fields/table.js'
import {applyField, type Field, toFieldProblem} from '../fields/values.js'
import {type Box, readHead, toBoxProblem} from '../syntax/box.js'
import {ownSyntax} from '../syntax/syntax.js'

export type TickFault = Range & Omit<TextProblem, 'place'>

export type TickPart = Range &
  ({type: 'text'; value: string; fault?: TickFault} | {type: 'break'} | {type: 'field'; field: Field})

interface TickTitle extends Range {
  type: 'title'
  title: string
}

export interface TickTask extends Range {
  type: 'task'
  optional: boolean
  box: Box | undefined
  parts: TickPart[]
  values: FieldValues
}

interface TickText {
  /** Tasks, and the titles that have tasks. */
  entries: Array<TickTitle | TickTask>
  /** The problems with boxes and lines. A problem with a field is stored on that field's part. */
  faults: TickFault[]
}

/** Find the titles and tasks of a Tick text, with offsets. */
export function scanTick(text: string): TickText {
  const result: TickText = {entries: [], faults: []}
  let title: TickTitle | undefined
  let task: Range[] = []

  function closeTask(): void {
    const entry = task.length > 0 ? scanTask(text, task, result.faults) : undefined
    task = []
    if (!entry) return
    if (title) result.entries.push(title)
    result.entries.push(entry)
    title = undefined
  }

  for (const line of contentLines(text)) {
    const marker = /^(?:--?(?=\s|$))?/.exec(text.slice(line.start, Math.min(line.start + 3, line.end)))?.[0]
    if (marker) closeTask()
    if (marker === '--' && / - \??\[[ xX]?\] /.test(text.slice(line.start, line.end))) {
      result.faults.push({
        ruleId: 'stray-text',
        reason: 'Unexpected task in a title, expected each task on a line of its own',
        ...line
      })
    }
    if (marker === '--') title = {type: 'title', title: collapse(text.slice(line.start + 2, line.end)), ...line}
    else if (marker || task.length > 0) task.push(line)
    else
      result.faults.push({
        ruleId: 'stray-text',
        reason: 'Unexpected line that belongs to no task, expected `- ` or `-- ` before it',
        ...line
      })
  }

  closeTask()
  return result
}

/** The lines that are not blank, trimmed. A code fence around the whole text is left out. */
function contentLines(text: string): Range[] {
  const lines: Range[] = []
  for (let start = skipSpace(text, 0); start < text.length; ) {
    const end = lineEnd(text, start)
    lines.push({start, end: start + text.slice(start, end).trimEnd().length})
    start = skipSpace(text, end)
  }

  const [first = '', last = ''] = [lines[0], lines.at(-1)].map((line) => line && text.slice(line.start, line.end))
  const fenced =
    lines.length > 1 && /^(?:```|~~~)/.test(first) && /^(?:`{3,}|~{3,})$/.test(last) && first[0] === last[0]
  return fenced ? lines.slice(1, -1) : lines
}

function scanTask(text: string, lines: Range[], faults: TickFault[]): TickTask | undefined {
  const start = (lines[0] as Range).start
  const end = (lines.at(-1) as Range).end
  const offset = start + 1
  const body = text.slice(offset, end)
  const head = readHead(body, ownSyntax, (index) => matchTickField(body, index)?.end)
  const box = head.box && {...head.box, start: head.box.start + offset, end: head.box.end + offset}
  const task: TickTask = {
    type: 'task',
    start,
    end,
    optional: head.question !== undefined,
    box: box?.fault === 'glued' ? undefined : box,
    parts: [],
    values: {}
  }

  const markers: Range[] = [{start, end: offset}]
  if (head.question !== undefined) markers.push({start: head.question + offset, end: head.question + offset + 1})
  if (task.box) markers.push(task.box)

  for (const [index, line] of lines.entries()) scanLine(task, text, line, lines[index + 1], markers)

  const empty = task.parts.length === 0
  if (box && (box.fault === 'glued' || empty)) {
    faults.push({...toBoxProblem(box, text, undefined), start: box.start, end: box.end})
  }
  return empty ? undefined : task
}

/** Add one line of a task to its parts. `markers` are the bullet, `?` and box, which are not text. */
function scanLine(task: TickTask, text: string, line: Range, next: Range | undefined, markers: readonly Range[]): void {
  const ending = next ? text.slice(Math.max(line.end - 2, line.start), line.end) : ''
  const slashes = /\\{1,2}$/.exec(ending)?.[0].length ?? 0
  const stop = line.end - slashes
  let from = line.start

  for (const marker of markers) {
    if (marker.start < line.start || marker.start >= stop) continue
    scanInline(task, text.slice(from, marker.start), from)
    from = Math.min(skipSpace(text, marker.end), stop)
  }
  scanInline(task, text.slice(from, stop), from)

  if (!next || task.parts.length === 0) return
  const range = {start: stop, end: next.start}
  task.parts.push(slashes ? {type: 'break', ...range} : {type: 'text', value: '\n', ...range})
}

function scanInline(task: TickTask, text: string, offset: number): void {
  let from = 0
  const flush = (end: number): void => {
    if (end > from)
      task.parts.push({
        type: 'text',
        value: text.slice(from, end).replaceAll('\\[', '['),
        start: offset + from,
        end: offset + end
      })
  }

  for (let index = text.indexOf('['); index !== -1; index = text.indexOf('[', Math.max(index + 1, from))) {
    const match = text[index - 1] === '\\' ? undefined : matchTickField(text, index)
    if (!match) continue
    flush(index)
    from = match.end
    const range = {start: offset + index, end: offset + match.end}
    const fault = applyField(task.values, match.field)
    const source = text.slice(index, match.end)
    task.parts.push(
      fault
        ? {
            type: 'text',
            value: decodeValue(source),
            fault: {...toFieldProblem(fault, source, undefined, (value) => withValue(source, value)), ...range},
            ...range
          }
        : {type: 'field', field: match.field, ...range}
    )
  }

  flush(text.length)
}

const linkExpression = /\((?:<([^<>\r\n]*)>|([^\s()]*(?:\([^\s()]*\)[^\s()]*){0,8}))(?: +"([^"\r\n]*)")?\)/y

function matchTickField(text: string, start: number): {field: Field; end: number} | undefined {
  const match = matchField(text, start, 'item')
  if (!match || /[\r\n]/.test(text.slice(start, match.end))) return
  const field: Field = {key: match.key, value: decodeValue(match.raw), raw: match.raw}
  linkExpression.lastIndex = match.end
  const link = match.key === 'attach' && linkExpression.exec(text)
  if (!link) return {field, end: match.end}
  field.link = {url: decodeValue(link[1] ?? link[2] ?? ''), title: link[3] && decodeValue(link[3])}
  return {field, end: linkExpression.lastIndex}
}
