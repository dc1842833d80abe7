import {lineEnd, lineStart} from '../base/locator.js'
import {matchField} from '../fields/brackets.js'
import {readHead} from '../syntax/box.js'
import {ownSyntax, type Syntax} from '../syntax/syntax.js'
import {combine, hash, hashRange, hashWhole, spell} from './hash.js'
import type {Item, Section} from './item.js'

// A reference is a list of keys, each of which was true of one task alone, from the surest to the least sure.
// They come from the source, not from a tree, so a page that plugins have changed and a plain parse agree on them.

/** Give each task with a position a string by which `createReferenceFinder` knows it again. */
export function createReferences<Node>(sections: readonly Section<Node>[], source: string): Map<Item<Node>, string> {
  const tasks = markTasks(sections, source)
  const ids = new Map<string | undefined, number>()
  const names = new Map<number, number>()
  const contexts = new Map<number, number>()
  const scopes = new Map<number, number>()
  let allNames = 0

  for (const {id, name, scope, context} of tasks) {
    count(ids, id)
    count(names, name)
    count(contexts, context)
    scopes.set(scope, combine(scopes.get(scope) ?? 0, context))
    // A sum, as the order must have no say.
    allNames = (allNames + name) % hashRange
  }

  const file = spell(hashWhole(source))
  const twins = new Map<number, number>()
  const references = new Map<Item<Node>, string>()

  for (const {item, id, name, scope, context} of tasks) {
    // Nothing has changed.
    const unchanged = `${item.position?.start.line}-${item.position?.start.column}-${file}`
    // It has not changed, and if it has twins, neither has any task around it.
    const same =
      contexts.get(context) === 1 ? context : combine(combine(context, count(twins, context)), scopes.get(scope) ?? 0)
    const named = id !== undefined && ids.get(id) === 1 ? spell(hashWhole(id)) : ''
    // It has moved or has other fields, and no task has come, gone or been reworded that could be taken for it.
    const moved = names.get(name) === 1 ? spell(combine(name, allNames)) : ''
    references.set(item, `${unchanged}.${spell(same)}.${named}.${moved}`)
  }
  return references
}

/**
 * Returns a function that finds the task that a reference was made for, in a source that may have changed since.
 * `doubt` is `0` where nothing has changed. If several tasks could be meant, it finds none.
 */
export function createReferenceFinder<Each>(
  references: ReadonlyMap<Each, string>
): (reference: string) => {item: Each; doubt: number} | undefined {
  const byKey = new Map<string, Each>()
  for (const [item, reference] of references)
    for (const [doubt, key] of reference.split('.').entries()) if (key) byKey.set(`${doubt}.${key}`, item)

  return (reference) => {
    for (const [doubt, key] of reference.split('.').entries()) {
      const item = byKey.get(`${doubt}.${key}`)
      if (item) return {item, doubt}
    }
  }
}

/** What a project appends to the references of one file, so that they cannot select a task in a copy of that file. */
export function referenceSuffix(realPath: string): string {
  return `.@${spell(hashWhole(realPath))}`
}

interface Marks<Node> {
  item: Item<Node>
  /** Its `[id:]`, where that holds. */
  id: string | undefined
  /** Its first line, less box and fields. */
  name: number
  /** The headings and title above it. */
  scope: number
  /** Its scope and parents, and all that it says. */
  context: number
}

function markTasks<Node>(sections: readonly Section<Node>[], source: string): Marks<Node>[] {
  const result: Marks<Node>[] = []
  const paths = new Map<Item | undefined, number>()
  const headingsAt = createHeadingReader(source)

  let row = {line: 0, text: '', boxes: 0}

  /** A box in a table is known by its row, and by its turn among the boxes there. */
  function rowOf({position}: Item, start: number): string {
    if (row.line !== position?.start.line) {
      const text = source.slice(lineStart(source, start), lineEnd(source, start)).replace(/\[[^[\]]{1,2}\]/g, '')
      row = {line: position?.start.line ?? 0, text: spell(hash(text)), boxes: 0}
    }
    return `${row.text} ${row.boxes++}`
  }

  for (const {items, title} of sections) {
    // Only letters and digits, as a host may have changed the quotes and dashes.
    const scope = combine(
      headingsAt(items[0]?.position?.start.offset ?? 0),
      hash(title.replace(/[^\p{L}\p{N}]+/gu, ''))
    )

    for (const item of items) {
      const start = item.position?.start.offset
      if (start === undefined) continue
      const own = item.inTable
        ? rowOf(item, start)
        : withoutBox(source.slice(start, item.children[0]?.position?.start.offset ?? item.position?.end.offset))
      const name = hash(withoutFields(own.slice(0, lineEnd(own, 0))) + occurrenceOf(item))
      const path = combine(paths.get(item.parent) ?? scope, name)
      if (item.children.length > 0) paths.set(item, combine(path, hash(`${item.values.assignee}/${item.values.id}`)))
      if (item.group) continue

      const id = item.values.id === item.id ? item.id : undefined
      result.push({item, id, name, scope, context: combine(path, hash(own))})
    }
  }

  return result
}

/** Returns a function that gives the `#` lines that enclose an offset; offsets must come in order. A comment in code passes for one, which only adds doubt. */
function createHeadingReader(source: string): (offset: number) => number {
  const hashes = /(?<=^ {0,3})#{1,6}(?=[ \t])/my
  const open: number[] = []
  let next = source.indexOf('#')

  return (offset) => {
    for (; next !== -1 && next < offset; next = source.indexOf('#', next + 1)) {
      hashes.lastIndex = next
      if (!hashes.test(source)) continue
      const depth = hashes.lastIndex - next
      open.fill(-1, depth)[depth - 1] = next
      next = hashes.lastIndex
    }
    return open.reduce(
      (all, start) => (start === -1 ? all : combine(all, hash(source.slice(start, lineEnd(source, start))))),
      0
    )
  }
}

function count<Key>(counts: Map<Key, number>, key: Key): number {
  const next = (counts.get(key) ?? 0) + 1
  counts.set(key, next)
  return next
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
  return line.includes('[')
    ? line.replace(/\[[^[\]]*\]/g, (brackets) => (matchField(brackets, 0) ? '' : brackets))
    : line
}
