import type {Attachment} from 'checklist-format'
import {collapse, lineEnd, lineStart, listAlternatives, quote, type Range} from 'checklist-format/internal/base'
import {
  decodeValue,
  encodeValue,
  fields,
  formatAttachment,
  formatField,
  type ItemFieldKey,
  itemKeys,
  matchField,
  readField
} from 'checklist-format/internal/fields'
import type {PhrasingContent} from 'mdast'
import {leadParagraph} from '../tree/blocks.js'
import {
  applyChanges,
  type Change,
  contentEnd,
  type Document,
  itemsOf,
  openDocument,
  rangeOf,
  type Task
} from './document.js'

/** What a field can be set to. An array is for `tags` and `attach`; `null` removes the field. */
export type FieldInput = string | number | readonly string[] | Attachment | readonly Attachment[] | null | undefined

export function editField(document: Document, task: Task, name: string, input: FieldInput): string {
  const key = itemKeys.get(String(name).toLowerCase()) as ItemFieldKey | undefined
  if (!key)
    throw new TypeError(
      `Unexpected field ${quote(String(name))}, expected ${listAlternatives([...new Set(itemKeys.values())])}`
    )

  const format = document.settings.tick || task.node.data?.checklist?.before !== undefined ? 'tick' : 'markdown'
  const written = writeField(key, input, format)
  const changes =
    written === undefined ? removeFields(document, task, key) : replaceFields(document, task, key, written)
  const result = applyChanges(document.text, changes)

  // Other syntax can claim a new field's brackets, and a task can consist of nothing but the field.
  const before = itemsOf(document)
  const after = itemsOf(openDocument(result, document.settings))
  const edited = after[before.indexOf(task)]
  if (
    after.length !== before.length ||
    edited?.group !== task.group ||
    (edited.values[key] === undefined) !== (written === undefined)
  ) {
    throw new Error(
      `Cannot ${written === undefined ? 'remove' : 'set'} \`${key}\` on line ${task.position?.start.line}: the task would no longer read as one with that change`
    )
  }
  return document.mark + result
}

/** Put `written` in place of the first field with this key, and remove the others; or else append it. */
export function replaceFields(document: Document, task: Task, key: ItemFieldKey, written: string): Change[] {
  const {text} = document
  const [first, ...others] = findFields(document, task, key)

  if (!first) {
    const end = textEnd(text, task)
    return [{start: end, end, value: ` ${written}`}]
  }

  if (key === 'attach') return [{...first, value: written}, ...removals(text, others)]
  // The author's spelling of the key, and the spaces around the value, stay.
  const colon = text.indexOf(':', first.start) + 1
  const start = colon + (/^[ \t]*(?:[\r\n][\s>]*)?/.exec(text.slice(colon, first.end))?.[0].length ?? 0)
  const end = start + text.slice(start, first.end - 1).trimEnd().length
  return [{start, end, value: written.slice(written.indexOf(':') + 1, -1)}, ...removals(text, others)]
}

/** Where a new field goes: at the end of the text, but before a block id, and not on the lines of a container in it. */
function textEnd(text: string, task: Task): number {
  const paragraph = leadParagraph(task.node) ?? task.node
  const {start} = rangeOf(paragraph)
  const own = text.slice(start, contentEnd(text, paragraph))
  const end = own.search(/[\r\n][ \t>]*(?::{3}|<\/|\{%|\{\{[<%])/)
  return start + (end === -1 ? own : own.slice(0, end)).trimEnd().replace(/ \^[a-z\d-]+$/i, '').length
}

export function removeFields(document: Document, task: Task, key: ItemFieldKey): Change[] {
  return removals(document.text, findFields(document, task, key, true))
}

/** Malformed and repeated fields count too: a repeated one would take the place of one that is removed. */
export function findFields({text}: Document, task: Task, key: ItemFieldKey, whole = false): Range[] {
  const find = (node: PhrasingContent): Range[] => {
    if (node.type === 'checklistField') return node.key === key ? [rangeOf(node)] : []
    if (node.type === 'text')
      return node.data?.checklist?.source && matchField(text, rangeOf(node).start)?.key === key ? [rangeOf(node)] : []
    if (!('children' in node)) return []
    const found = node.children.flatMap(find)
    // Emphasis around nothing but the field would be left as bare markers.
    return whole && found.length === 1 && node.children.length === 1 ? [rangeOf(node)] : found
  }
  return leadParagraph(task.node)?.children.flatMap(find) ?? []
}

/** Each field goes with the space on one side of it, and with its line if it is alone there. */
function removals(text: string, ranges: readonly Range[]): Change[] {
  const merged: Range[] = []
  for (const range of ranges) {
    const last = merged.at(-1)
    if (last && /^[ \t]*$/.test(text.slice(last.end, range.start))) last.end = range.end
    else merged.push({...range})
  }

  let floor = 0
  return merged.map(({start, end}) => {
    const line = lineStart(text, start)
    const before = text.slice(line, start)
    const after = text.slice(end, lineEnd(text, end))
    const spaces = after.length - after.trimStart().length
    let range = {start: line + before.trimEnd().length, end}

    if (/^[\s>]*$/.test(before) && !after.trim())
      range = {start: line - (text.startsWith('\r\n', line - 2) ? 2 : 1), end: end + spaces}
    // At the start of a line or of emphasis, the space after it goes.
    else if (/^[\s>]*$|\s[*_~]+$/.test(before)) range = {start, end: end + spaces}
    // The space stays where a word, or any text after a bullet or box, needs it.
    else if (/^[\p{L}\p{N}]/u.test(after) || (/^\S/.test(after) && /(?:\]|^[\s>]*(?:[-*+]|\d+[.)]))\s+$/.test(before)))
      range = {start, end}

    range.start = Math.max(range.start, floor)
    floor = range.end
    return {...range, value: ''}
  })
}

function writeField(key: ItemFieldKey, input: FieldInput, format: 'markdown' | 'tick'): string | undefined {
  const entries: unknown[] = Array.isArray(input) ? input : input === undefined || input === null ? [] : [input]
  if (entries.length === 0) return

  const {join, date} = fields[key]
  if (key === 'attach') {
    return (entries as Array<Partial<Attachment>>)
      .map(({name, url, type}) => {
        if (typeof name === 'string' && name && typeof url === 'string' && url) return formatAttachment(name, url, type)
        throw new TypeError('Unexpected value for `attach`, expected `{name, url}` with an optional `type`')
      })
      .join(' ')
  }

  if (
    (Array.isArray(input) && !join) ||
    entries.some((entry) => typeof entry !== 'string' && typeof entry !== 'number')
  ) {
    throw new TypeError(`Unexpected value for \`${key}\`, expected a string`)
  }

  const raw =
    Array.isArray(input) && join ? join(entries.map(String), format) : encodeValue(String(input).trim(), format)
  const {value, expected} = readField({key, value: decodeValue(raw), raw})
  if (expected !== undefined)
    throw new TypeError(`Unexpected ${quote(collapse(String(input)))} for \`${key}\`, expected ${expected}`)
  return formatField(key, date ? String(value) : raw)
}
