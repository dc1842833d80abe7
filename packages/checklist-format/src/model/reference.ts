import {lineEnd, lineStart} from '../base/locator.js'
import {matchField} from '../fields/brackets.js'
import {readHead} from '../syntax/box.js'
import {ownSyntax, type Syntax} from '../syntax/syntax.js'
import {combine, hash, hashRange, hashWhole, spell} from './hash.js'
import type {Item, Section} from './item.js'

// A reference is a list of keys. Each key matched only one task when it was made, and the most reliable key comes first.
// Keys are made from the source and not from a tree, so other plugins cannot change them.

/** Make a reference for each task that has a position. `createReferenceFinder` finds the task again from it. */
export function createReferences<Node>(sections: readonly Section<Node>[], source: string): Map<Item<Node>, string> {
  const tasks = fingerprintTasks(sections, source)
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
    // A sum stays the same when tasks are reordered.
    allNames = (allNames + name) % hashRange
  }

  const file = spell(hashWhole(source))
  const duplicates = new Map<number, number>()
  const references = new Map<Item<Node>, string>()

  for (const {item, id, name, scope, context} of tasks) {
    // This key matches if the file has not changed at all.
    const unchanged = `${item.position?.start.line}-${item.position?.start.column}-${file}`
    // This key matches if the task has not changed. If it has duplicates, no task under its heading may have changed either.
    const same =
      contexts.get(context) === 1
        ? context
        : combine(combine(context, count(duplicates, context)), scopes.get(scope) ?? 0)
    const named = id !== undefined && ids.get(id) === 1 ? spell(hashWhole(id)) : ''
    // This key matches if the task was moved or its fields changed, as long as no task was added, removed or reworded.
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

interface Fingerprint<Node> {
  item: Item<Node>
  /** Its `[id:]`, unless an earlier task has the same. */
  id: string | undefined
  /** A hash of its first line, without the box and fields. */
  name: number
  /** A hash of the headings and title above it. */
  scope: number
  /** A hash of its scope, its parents and its whole text. */
  context: number
}

function fingerprintTasks<Node>(sections: readonly Section<Node>[], source: string): Fingerprint<Node>[] {
  const result: Fingerprint<Node>[] = []
  const paths = new Map<Item | undefined, number>()
  const headingsAt = createHeadingReader(source)
  const sourceOf = createSourceReader(source)

  for (const {items, title} of sections) {
    // Only letters and digits count, because a plugin may have changed the quotes and dashes.
    const scope = combine(
      headingsAt(items[0]?.position?.start.offset ?? 0),
      hash(title.replace(/[^\p{L}\p{N}]+/gu, ''))
    )

    for (const item of items) {
      const start = item.position?.start.offset
      if (start === undefined) continue
      const own = sourceOf(item, start)
      const name = hash(withoutFields(own.slice(0, lineEnd(own, 0))) + occurrenceOf(item))
      const path = combine(paths.get(item.outer) ?? scope, name)
      if (item.inner.length > 0) paths.set(item, combine(path, hash(`${item.values.assignee}/${item.values.id}`)))
      if (item.group) continue

      const id = item.values.id === item.id ? item.id : undefined
      result.push({item, id, name, scope, context: combine(path, hash(own))})
    }
  }

  return result
}

/** Make a function that gives the source of an item, without its box and subtasks. Items must be asked for in order. */
function createSourceReader(source: string): (item: Item, start: number) => string {
  let row = {line: 0, text: '', boxes: 0}

  return ({inTable, inner, position}, start) => {
    if (!inTable) return withoutBox(source.slice(start, inner[0]?.position?.start.offset ?? position?.end.offset))
    // A box in a table is identified by its row, and by how many boxes come before it there.
    if (row.line !== position?.start.line) {
      const text = source.slice(lineStart(source, start), lineEnd(source, start)).replace(/\[[^[\]]{1,2}\]/g, '')
      row = {line: position?.start.line ?? 0, text: spell(hash(text)), boxes: 0}
    }
    return `${row.text} ${row.boxes++}`
  }
}

/**
 * Make a function that hashes the `#` headings that an offset is under. Offsets must be asked for in order.
 * A `# comment` in a code block counts as a heading too. That can make a reference fail, but never match the wrong task.
 */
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
        occurrenceOf(item.outer)
    : ''
}

const anyBox: Syntax = {...ownSyntax, otherMarks: 'open'}
const stamp = /[✅❌] \d{4}-\d\d-\d\d|\[(?:completion|cancelled):: [\d-]+\]/g

/** Remove the bullet and the box, because the task is still the same after an edit or a formatter changes those. */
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
