import {hash, type Item, type Section, spell} from 'checklist-format/internal/model'
import type {Heading, Outline} from '../outline.js'
import {isField, type Row, toText} from '../read.js'

/**
 * The keys by which the script finds each task again after the page has changed, from the most telling to the least.
 * A key that several tasks of the page share tells nothing, and is left empty.
 *
 * Browsers have these stored, so readers lose their ticks if a key is computed differently or changes its place.
 */
export function createKeys(sections: readonly Section<Row>[], {headingOf}: Outline): Map<Item<Row>, string> {
  const described = sections.flatMap((section) => describeTasks(section, pathOf(headingOf.get(section))))
  const duplicates = countEach(described.map(({place}) => place))
  const seen = new Map<string, number>()

  const keys = described.map(({item, id, words, place, previous}) => {
    const index = seen.get(place) ?? 0
    seen.set(place, index + 1)
    return [
      id && [id, item.section.title],
      id && [id],
      [place, {...item.values, id: undefined}],
      [place],
      [words],
      [place, previous],
      [place, index, duplicates.get(place)]
    ].map((parts, kind) => (parts ? digest([kind, parts]) : ''))
  })

  const uses = countEach(keys.flat())
  return new Map(
    described.map(({item}, index) => [item, String(keys[index]?.map((key) => (uses.get(key) === 1 ? key : '')))])
  )
}

export function digest(value: unknown): string {
  return spell(hash(JSON.stringify(value))).slice(-8)
}

interface Description {
  item: Item<Row>
  id: string | undefined
  words: string
  /** Its words, with those of the headings and tasks that it is under. */
  place: string
  /** The nearest earlier words that are not its own, which tell apart the checks in "A, Check, B, Check". */
  previous: string
}

function describeTasks(section: Section<Row>, headings: string): Description[] {
  const places = new Map<Item | undefined, string>([[undefined, headings]])
  const described: Description[] = []
  let last = ''
  let previous = ''

  for (const item of section.items) {
    const words = wordsOf(item)
    const place = digest([places.get(item.outer), words])
    places.set(item, place)
    if (words !== last) previous = last
    last = words
    if (!item.group) described.push({item, id: idOf(item), words, place, previous})
  }
  return described
}

function pathOf(heading: Heading | undefined): string {
  return heading ? digest([pathOf(heading.parent), heading.text]) : ''
}

/** The text, without the tags, mentions and numbers that a dialect leaves in it. */
function wordsOf({text, node}: Item<Row>): string {
  return node.fields
    .filter((field) => !isField(field))
    .reduce((words, field) => words.replace(toText(field.children), ''), text)
    .replace(/\s+/g, '')
}

/** A number such as `T003` does not count, as tools hand it to another task when they number the list again. */
function idOf({text, node}: Item<Row>): string | undefined {
  const field = node.fields.find((field) => isField(field) && field.properties.dataChecklistField === 'id')
  // The boxes in a row of a table share its id, and differ in the name of their column.
  const column = node.sharedText === undefined ? '' : text.replace(node.sharedText, '')
  return field && `${field.properties.dataChecklistValue}/${column}`
}

function countEach(values: readonly string[]): Map<string, number> {
  const counts = new Map<string, number>()
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1)
  return counts
}
