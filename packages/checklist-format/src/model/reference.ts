import {lineEnd, lineStart} from '../base/locator.js'
import {matchField} from '../fields/brackets.js'
import {readHead} from '../syntax/box.js'
import {ownSyntax, type Syntax} from '../syntax/syntax.js'
import type {Item, Section} from './item.js'

// A reference is a list of keys, each of which was true of one task alone, from the surest to the least sure.
// They come from the source, not from a tree, so a page that plugins have changed and a plain parse agree on them.

/** Give each task with a position a string by which `findReferenced` knows it again. */
export function createReferences<Node>(sections: readonly Section<Node>[], source: string): Map<Item<Node>, string> {
  return new Map([...findKeys(sections, source)].map(([item, keys]) => [item, keys.join('.')]))
}

/** Find the task that a reference was made for, in a source that may have changed. In doubt, finds none. */
export function findReferenced<Node>(
  sections: readonly Section<Node>[],
  source: string,
  reference: string
): Item<Node> | undefined {
  return matchReference(createReferences(sections, source), reference)?.item
}

/** The task that fits a reference best, and how much doubt there is: `0` where nothing has changed. */
export function matchReference<Each>(
  references: ReadonlyMap<Each, string>,
  reference: string
): {item: Each; doubt: number} | undefined {
  const tasks = [...references].map(([item, own]) => ({item, keys: own.split('.')}))
  for (const [doubt, key] of reference.split('.').entries()) {
    const found = key && tasks.find(({keys}) => keys[doubt] === key)
    if (found) return {item: found.item, doubt}
  }
}

interface Marks {
  /** Its `[id:]`, where that holds. */
  id: string | undefined
  /** Its first line, less box and fields. */
  name: string
  /** The headings and title above it. */
  scope: string
  /** Its scope and parents, and all that it says. */
  context: string
  /** How many tasks before it have the same context. */
  twin: number
}

function findKeys<Node>(sections: readonly Section<Node>[], source: string): Map<Item<Node>, string[]> {
  const tasks = markTasks(sections, source)
  const all = [...tasks.values()]
  const [ids, names, contexts] = (['id', 'name', 'context'] as const).map((key) =>
    findUnique(all.map((marks) => marks[key]))
  )
  const file = hash(source)
  const allNames = hash(
    all
      .map(({name}) => name)
      .sort()
      .join()
  )
  const scopes = new Map<string, string>()
  for (const {scope, context} of all) scopes.set(scope, hash(`${scopes.get(scope)} ${context}`))

  return new Map(
    [...tasks].map(([item, {id, name, scope, context, twin}]) => [
      item,
      [
        // Nothing has changed.
        `${item.position?.start.line}-${item.position?.start.column}-${file}`,
        // It has not changed, and if it has twins, neither has any task around it.
        contexts?.has(context) ? context : hash(`${context} ${twin} ${scopes.get(scope)}`),
        id !== undefined && ids?.has(id) ? hash(id) : '',
        // It has moved or has other fields, and no task has come, gone or been reworded that could be taken for it.
        names?.has(name) ? hash(`${name} ${allNames}`) : ''
      ]
    ])
  )
}

function markTasks<Node>(sections: readonly Section<Node>[], source: string): Map<Item<Node>, Marks> {
  const result = new Map<Item<Node>, Marks>()
  const paths = new Map<Item | undefined, string>()
  const twins = new Map<string, number>()
  const headingsAt = createHeadingReader(source)

  let row = {line: 0, text: '', boxes: 0}

  /** A box in a table is known by its row, and by its turn among the boxes there. */
  function rowOf({position}: Item, start: number): string {
    if (row.line !== position?.start.line) {
      const text = source.slice(lineStart(source, start), lineEnd(source, start)).replace(/\[[^[\]]{1,2}\]/g, '')
      row = {line: position?.start.line ?? 0, text: hash(text.replace(/\s+/g, '')), boxes: 0}
    }
    return `${row.text} ${row.boxes++}`
  }

  for (const {items, title} of sections) {
    // Only letters and digits, as a host may have changed the quotes and dashes.
    const scope = hash(`${headingsAt(items[0]?.position?.start.offset ?? 0)} ${title.replace(/[^\p{L}\p{N}]+/gu, '')}`)

    for (const item of items) {
      const start = item.position?.start.offset
      if (start === undefined) continue
      const own = item.inTable
        ? rowOf(item, start)
        : withoutBox(source.slice(start, item.children[0]?.position?.start.offset ?? item.position?.end.offset))
      const name = hash(`${withoutFields(own.slice(0, lineEnd(own, 0)))} ${occurrenceOf(item)}`)
      const path = `${paths.get(item.parent) ?? scope} ${name}`
      if (item.children.length > 0) paths.set(item, hash(`${path} ${item.values.assignee} ${item.values.id}`))
      if (item.group) continue

      const context = hash(`${path} ${own.replace(/\s+/g, ' ').trim()}`)
      const twin = twins.get(context) ?? 0
      twins.set(context, twin + 1)
      result.set(item, {id: item.values.id === item.id ? item.id : undefined, name, scope, context, twin})
    }
  }

  return result
}

/** Returns a function that gives the `#` lines that enclose an offset; offsets must come in order. A comment in code passes for one, which only adds doubt. */
function createHeadingReader(source: string): (offset: number) => string {
  const matches = source.matchAll(/^ {0,3}(#{1,6})[ \t].*/gm)
  const open: string[] = []
  let next = matches.next().value

  return (offset) => {
    for (; next && next.index < offset; next = matches.next().value) {
      open.length = (next[1] as string).length - 1
      open.push(hash(next[0].trim()))
    }
    return open.join()
  }
}

function findUnique<Value>(values: readonly Value[]): Set<Value> {
  const seen = new Set<Value>()
  const unique = new Set<Value>()
  for (const value of values) {
    if (seen.has(value)) unique.delete(value)
    else unique.add(value)
    seen.add(value)
  }
  return unique
}

/** The occurrences of a recurring task, and their subtasks, differ only in its date. */
function occurrenceOf(item: Item | undefined): string {
  return item
    ? (item.values.recur ? String(item.values.due ?? item.values.scheduled ?? item.values.start) : '') +
        occurrenceOf(item.parent)
    : ''
}

const anyBox: Syntax = {...ownSyntax, otherMarks: 'open'}
const stamp = /[✅❌] \d{4}-\d\d-\d\d|\[(?:completion|cancelled):: [\d-]+\]/g

/** Drops the bullet and the box, which an edit or a formatter changes without making another task. */
function withoutBox(source: string): string {
  // Ticking may add the day, as Obsidian Tasks does.
  const text = source.replace(/^\s*(?:[-*+]|\d+[.)])/, '').replace(stamp, '')
  const {box} = readHead(text, anyBox, (offset) => matchField(text, offset)?.end)
  return (box ? text.slice(0, box.start) + text.slice(box.end) : text).trimStart()
}

function withoutFields(line: string): string {
  return line.replace(/\[[^[\]]*\]/g, (brackets) => (matchField(brackets, 0) ? '' : brackets)).replace(/\s+/g, '')
}

/** 52 bits from two multiplicative hashes. */
function hash(text: string): string {
  let left = 0x811c9dc5
  let right = 0x2545f491
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index)
    left = Math.imul(left ^ code, 0x01000193)
    right = Math.imul(right ^ (right >>> 15) ^ code, 0x5bd1e995)
  }
  return ((left >>> 0) * 2 ** 20 + (right >>> 12)).toString(36)
}
