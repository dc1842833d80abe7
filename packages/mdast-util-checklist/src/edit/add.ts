import {collapse, lineEnd, quote, titleToId} from 'checklist-format/internal/base'
import {ownSyntax} from 'checklist-format/internal/syntax'
import type {RootContent} from 'mdast'
import {isUnreadable, type Model} from '../read/model.js'
import {asideOf} from '../tree/aside.js'
import {cellContent} from '../tree/blocks.js'
import type {Part} from '../tree/outline.js'
import {headingText} from '../tree/plain-text.js'
import {keepTargets} from './dependencies.js'
import {
  applyChanges,
  type Change,
  continuation,
  type Document,
  type Edited,
  isTickText,
  itemsOf,
  lineEndingAt,
  openDocument,
  rangeOf,
  reopen,
  type Task
} from './document.js'
import {expectOneWithId} from './find-task.js'
import {isBlankLine, lastOffset, prefixOf, startOf} from './layout.js'
import {keepColumns} from './table.js'
import {escapeText, expectOneLine} from './text.js'
export interface Placement {
  /** The heading under which it goes, by its text or anchor, in any case. Default: none; it goes after the last task. */
  readonly under?: string | null | undefined
  /** The id of the task under which it goes. Default: none. */
  readonly parent?: string | null | undefined
  /** Add the heading at the end where it is missing. Default: `false`. */
  readonly create?: boolean | null | undefined
}

/** Add an open task whose text is one line of Markdown. */
export function editAdd(document: Document, markdown: string, {under, parent: id, create}: Placement): Edited {
  const line = expectOneLine(markdown)
  const {model, settings} = document
  const part = under ? findPart(model, under, create === true) : undefined
  if (under && !part) return editAdd(withHeading(document, under), line, {under, parent: id})

  const scope = part ? (part.section?.items ?? []) : itemsOf(document)
  const parent = id ? expectOneWithId(scope, id) : undefined
  if (parent && (parent.inTable || isTickText(settings, parent)))
    throw new Error(
      `Cannot add a subtask to ${quote(parent.text)}: ${parent.inTable ? 'a table' : 'Tick text'} has no nesting`
    )
  const last = (parent ?? (part ?? model.parts.findLast(({section}) => section))?.section)?.children.at(-1)
  const tries = last
    ? besideTask(document, last, line)
    : parent
      ? belowTask(document, parent, line)
      : inNewList(document, part, line)

  for (const change of tries) {
    const next = openDocument(document.mark + applyChanges(document.text, [change]), settings)
    const [before, after] = [itemsOf(document), itemsOf(next)]
    const index = after.findIndex((item) => rangeOf(item.node).start >= change.start)
    const task = after[index]
    const others = after.filter((item) => item !== task)
    const sameAs = (item: Task, old: Task | undefined): boolean =>
      item.text === old?.text && item.parent?.text === old.parent?.text && item.done === old.done
    if (!task || task.group || task.children.length > 0 || others.length !== before.length) continue
    if (
      !others.every((item, number) => sameAs(item, before[number])) ||
      task.parent !== others[before.indexOf((parent ?? last?.parent) as Task)]
    )
      continue

    const problem = next.model.problems.find(
      ({ruleId, place}) =>
        place?.start.line === task.position?.start.line &&
        (isUnreadable(ruleId) || /^(?:empty-task|repeated-id)$/.test(ruleId))
    )
    if (problem) throw new Error(`Cannot add the task: ${problem.reason}`)
    return reopen(
      {document: next, task},
      keepTargets(document, next, (old) => (old < index ? old : old + 1))
    )
  }
  throw new Error(`Cannot add ${quote(line)} there: it would not be read as one more task`)
}

function findPart({parts}: Model, name: string, create: boolean): Model['parts'][number] | undefined {
  const titled = parts.flatMap((part) => (part.heading ? {part, title: headingText(part.heading.children)} : []))
  const wanted = collapse(name).toLowerCase()
  const exact = titled.filter(({title}) => title.toLowerCase() === wanted)
  const found =
    exact.length > 0
      ? exact
      : titled.filter(({part, title}) => part.section?.id === name || titleToId(title) === wanted.replace(/^#/, ''))
  if (found.length === 1 || (found.length === 0 && create)) return found[0]?.part

  if (found.length > 1) {
    const names = found.map(
      ({part}) => `line ${part.heading?.position?.start.line}${part.section ? ` ${quote(part.section.id)}` : ''}`
    )
    throw new Error(`Cannot tell which heading ${quote(name)} is meant: ${names.join(', ')}`)
  }
  const known = titled.slice(0, 20).map(({title}) => quote(title))
  throw new Error(
    `Cannot find the heading ${quote(name)}${known.length > 0 ? ` among ${known.join(', ')}${titled.length > 20 ? ', …' : ''}` : ''}; \`create\` (--create) adds it`
  )
}

/** With a heading at the end, as deep as that of the last checklist. */
function withHeading(document: Document, name: string): Document {
  const {text, mark, model, settings} = document
  const depth = Math.min(model.parts.findLast(({section, heading}) => section && heading)?.depth ?? 2, 6)
  const title = expectOneLine(name)
  if (settings.tick) throw new Error(`Cannot add the title ${quote(title)}: in Tick text, a title with no task is none`)
  const heading = `${'#'.repeat(Math.max(depth, 2))} ${escapeText('', title, ownSyntax, []).replace(/#$/, '\\#')}`
  return openDocument(mark + applyChanges(text, [atEnd(text, text.length, '', heading)]), settings)
}

/** The same bullet, or the next number; and a blank line where its neighbours have one. */
function besideTask(document: Document, last: Task, line: string): Change[] {
  const {text} = document
  const {row} = asideOf(last.node)?.cell ?? {}
  const node = row ?? last.node
  const end = lineEnd(text, lastOffset(text, node))
  const prefix = prefixOf(text, node)
  const start = startOf(text, node)
  if (row) {
    const contents = row.children.map((cell) => ({
      ...cellContent(text, cell),
      value: typeof cell.checked === 'boolean' ? '[ ]' : cell.data?.checklist?.tasks ? line : ''
    }))
    const copy = applyChanges(text.slice(start, end), keepColumns(text, contents), start)
    return [after(text, end, prefix, copy, false), after(text, end, prefix, `- [ ] ${line}`, true)]
  }

  const previous = (last.parent ?? last.section).children.at(-2)?.node
  const [, number, bullet = '-', gap = ' '] = /^(\d*)([-*+.)])([ \t]{1,4})?/.exec(text.slice(start, start + 20)) ?? []
  const repeats = previous && text.startsWith(`${number}${bullet}`, startOf(text, previous))
  const marker = number ? String(Number(number) + (repeats ? 0 : 1)).padStart(number.length, '0') + bullet : bullet
  const between = previous ? text.slice(lastOffset(text, previous), start) : 'text'
  const loose = /^[\s>]*$/.test(between)
    ? isBlankLine(text, lineEnd(text, start - between.length))
    : node.type === 'listItem' && node.spread === true
  return [loose, !loose].map((spaced) => after(text, end, prefix, `${marker}${gap}[ ] ${line}`, spaced))
}

/** Indented and marked as the file's other subtasks are, or else as far as the parent's text. */
function belowTask(document: Document, parent: Task, line: string): Change[] {
  const {text} = document
  const start = startOf(text, parent.node)
  const end = lineEnd(text, lastOffset(text, parent.node))
  const marker = /^\d*[-*+.)][ \t]{0,4}/.exec(text.slice(start, start + 20))?.[0] ?? '- '
  const prefix = prefixOf(text, parent.node)
  const styles = [[prefix + continuation(marker), /^\d/.test(marker) ? '-' : marker.charAt(0)]]

  const sample = itemsOf(document).findLast(
    (item) => item.parent && !item.inTable && item.position?.start.line !== item.parent.position?.start.line
  )
  const extra = sample?.parent && prefixOf(text, sample.node).slice(prefixOf(text, sample.parent.node).length)
  if (sample && extra && !extra.trim())
    styles.unshift([
      prefix + extra,
      text
        .slice(startOf(text, sample.node))
        .match(/^\d*[-*+.)]/)?.[0]
        .replace(/\d+/, '1') ?? '-'
    ])
  const loose = parent.node.type === 'listItem' && parent.node.spread === true
  return styles.flatMap(([indent = '', bullet]) =>
    [loose, !loose].map((spaced) => after(text, end, indent, `${bullet} [ ] ${line}`, spaced))
  )
}

/** At the end of what stands under a heading, or of the file. */
function inNewList(document: Document, part: Part | undefined, line: string): Change[] {
  const {text, model} = document
  const siblings: RootContent[] = part?.parent.children ?? []
  const rest = siblings.slice(siblings.indexOf(part?.heading as RootContent))
  const next = rest.findIndex((node, index) => index > 0 && (node.type === 'heading' || node.type === 'checklistTitle'))
  const last = rest.slice(0, next === -1 ? undefined : next).at(-1)
  const sample = model.sections[0]?.children[0]?.node
  const bullet = (sample && /^[-*+]/.exec(text.charAt(startOf(text, sample)))?.[0]) ?? '-'
  const end = last ? lineEnd(text, lastOffset(text, last)) : text.length
  return [atEnd(text, end, part?.heading ? prefixOf(text, part.heading) : '', `${bullet} [ ] ${line}`)]
}

function after(text: string, end: number, prefix: string, line: string, spaced: boolean): Change {
  const ending = lineEndingAt(text, end)
  return {start: end, end, value: ending + (spaced ? prefix.trimEnd() + ending : '') + prefix + line}
}

/** A block of its own after all that stands before an offset. */
function atEnd(text: string, offset: number, prefix: string, line: string): Change {
  const end = lineEnd(text, text.slice(0, offset).trimEnd().length)
  if (!text.trim()) return {start: 0, end: text.length, value: line + lineEndingAt(text, 0)}
  const change = after(text, end, prefix, line, true)
  const touches = /^(?:\r\n?|\n)[ \t>]*[^\s>]/.test(text.slice(end, end + 200))
  return touches ? {...change, value: change.value + lineEndingAt(text, end) + prefix.trimEnd()} : change
}
