import {readHead} from './box.js'
import {matchField} from './field-syntax.js'
import {lineEnd} from './locator.js'
import type {Item, Section} from './model.js'

/**
 * What tells a task from the others. It is taken from the source, not from a tree,
 * so a page that other plugins have changed and a plain parse of the file agree on it.
 */
interface Marks {
  /** Line and column. */
  place: string
  /** Its `[id:]`, or else its first line less box and fields. */
  name: string
  /** The name with its fields, notes, parents and title. */
  context: string
  /** The contexts of all tasks under its title. */
  surroundings: string
  /** Which of the tasks with this context it is. */
  twin: number
  /** Whether no other task has its name, and whether none has its context. */
  uniqueName: boolean
  uniqueContext: boolean
}

/** Give each task with a position a string by which `findReferenced` knows it again. */
export function createReferences<Node>(sections: readonly Section<Node>[], source: string): Map<Item<Node>, string> {
  const file = hash(source)
  const references = new Map<Item<Node>, string>()
  for (const [item, marks] of markTasks(sections, source)) {
    const twin = marks.uniqueContext ? '' : `${marks.surroundings}-${marks.twin}`
    references.set(item, [marks.place, file, marks.uniqueName ? marks.name : '', marks.context, twin].join('.'))
  }
  return references
}

/** Find the task that a reference was made for, in a source that may have changed. In doubt, finds none. */
export function findReferenced<Node>(
  sections: readonly Section<Node>[],
  source: string,
  reference: string
): Item<Node> | undefined {
  const [place, file, name, context, twin] = reference.split('.')
  const tasks = [...markTasks(sections, source)]
  const find = (test: (marks: Marks) => boolean): Item<Node> | undefined => tasks.find(([, marks]) => test(marks))?.[0]

  if (file === hash(source)) return find((marks) => marks.place === place)
  if (twin) return find((marks) => marks.context === context && `${marks.surroundings}-${marks.twin}` === twin)
  return (
    find((marks) => marks.uniqueContext && marks.context === context) ??
    find((marks) => marks.uniqueName && marks.name === name)
  )
}

function markTasks<Node>(sections: readonly Section<Node>[], source: string): Map<Item<Node>, Marks> {
  const result = new Map<Item<Node>, Marks>()
  const paths = new Map<Item | undefined, string>()
  const names = new Map<string, number>()
  const contexts = new Map<string, number>()
  const surroundings = new Map<string, string>()

  for (const {items, title} of sections) {
    for (const item of items) {
      const start = item.position?.start
      if (start?.offset === undefined) continue
      const own = withoutBox(
        source.slice(start.offset, item.children[0]?.position?.start.offset ?? item.position?.end.offset)
      )
      const {id} = item.values
      const words = hash(withoutFields(own.slice(0, lineEnd(own, 0))))
      const name = hash(id === item.id ? `id ${id}` : `text ${words} ${occurrenceOf(item)}`)
      const path = `${paths.get(item.parent) ?? title} ${words}`
      if (item.children.length > 0) paths.set(item, hash(`${path} ${occurrenceOf(item)}`))
      if (item.group) continue

      const context = hash(`${path} ${own.replace(/\s+/g, ' ').trim()}`)
      const twin = contexts.get(context) ?? 0
      contexts.set(context, twin + 1)
      names.set(name, (names.get(name) ?? 0) + 1)
      surroundings.set(title, hash(`${surroundings.get(title)} ${context}`))
      result.set(item, {
        place: `${start.line}-${start.column}`,
        name,
        context,
        surroundings: '',
        twin,
        uniqueName: false,
        uniqueContext: false
      })
    }
  }

  for (const [item, marks] of result) {
    marks.surroundings = surroundings.get(item.section.title) as string
    marks.uniqueName = names.get(marks.name) === 1
    marks.uniqueContext = contexts.get(marks.context) === 1
  }
  return result
}

/** The occurrences of a recurring task, and their subtasks, differ only in its date. */
function occurrenceOf(item: Item | undefined): string {
  return item ? (item.values.recur ? String(item.values.due) : '') + occurrenceOf(item.parent) : ''
}

/** Drops the bullet and the box, which an edit or a formatter changes without making another task. */
function withoutBox(source: string): string {
  const text = source.replace(/^\s*(?:[-*+]|\d+[.)])/, '')
  const {box} = readHead(text, (offset) => matchField(text, offset)?.end)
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
