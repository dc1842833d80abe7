import {describeCycle, findCycles} from '../base/cycles.js'
import type {TextProblem} from '../base/problems.js'
import {quote} from '../base/quote.js'
import {type Dependency, type Item, itemsIn, type Section} from './item.js'

type FindItems = (id: string) => readonly Item[]

/** Link each item to the items that its `after` fields name. `indexes` has the items of each section by id. */
export function resolveDependencies(
  sections: readonly Section[],
  indexes: ReadonlyArray<ReadonlyMap<string, Item>>,
  problems: TextProblem[]
): void {
  const dependents: Item[] = []
  const findInFile = createFileSearch(sections, new Map(sections.map((section, index) => [section, indexes[index]])))

  for (const section of sections) {
    const find: FindItems = (id) => findInFile(section, id)
    for (const item of section.items) {
      if (!item.values.after) continue
      item.dependencies = readDependencies(item, find)
      dependents.push(item)
    }
  }

  for (const {id, place, fault} of dependents.flatMap((item) => item.dependencies))
    if (fault === 'unknown') problems.push(unknownAfter(id, 'the id of a task in this file', place))
  for (const [, problem] of breakCycles(dependents)) problems.push(problem)
}

function readDependencies(item: Item, find: FindItems): Dependency[] {
  const places = item.fields.filter(({key}) => key === 'after')
  const dependencies = new Map<string, Dependency[]>()

  for (const [number, written] of (item.values.after ?? []).entries()) {
    const place = places[number]?.position ?? item.position
    for (const id of find(written).length > 0 ? [written] : splitIds(written))
      if (!dependencies.has(id)) dependencies.set(id, toDependencies(id, place, find(id)))
  }
  return [...dependencies.values()].flat()
}

function toDependencies(id: string, place: Dependency['place'], targets: readonly Item[]): Dependency[] {
  if (targets.length > 0) return targets.map((target) => ({id, place, target, fault: undefined}))
  return [{id, place, target: undefined, fault: splitPath(id) ? 'elsewhere' : 'unknown'}]
}

/**
 * Returns a function that finds what an id means within one file: an item of the same checklist, or else one with that
 * `[id:]`, or else one whose text starts as in `Task 1.2: …`.
 */
export function createFileSearch(
  sections: readonly Section[],
  indexes = new Map<Section, ReadonlyMap<string, Item> | undefined>()
): (section: Section, id: string) => readonly Item[] {
  let numbers: Map<string, Item> | undefined
  let ids: Map<string, Item[]> | undefined
  return (section, id) => {
    if (!indexes.has(section)) indexes.set(section, new Map(section.items.map((item) => [item.id, item])))
    const near = indexes.get(section)?.get(id)
    if (near) return [near]
    ids ??= tasksById(sections)
    numbers ??= findTaskNumbers(sections)
    return ids.get(id) ?? [numbers.get(id) ?? []].flat()
  }
}

/** What each `[id:]` of a file means: the first item that has it, and for a number such as `T004`, all that have it. */
export function tasksById<Node>(sections: readonly Section<Node>[]): Map<string, Item<Node>[]> {
  const ids = new Map<string, Item<Node>[]>()
  for (const item of itemsIn({sections})) {
    const known = ids.get(String(item.values.id))
    if (known?.[0]?.numbered && item.numbered) known.push(item)
    else if (!known && item.values.id === item.id) ids.set(item.id, [item])
  }
  return ids
}

/** Such a number is not the task's id, because exports and calendars already know the task by another. */
function findTaskNumbers(sections: readonly Section[]): Map<string, Item> {
  const numbers = new Map<string, Item>()
  for (const item of itemsIn({sections})) {
    const number = /^[*_]*Task (\d+(?:\.\d+)*)(?!\.?\w)/.exec(item.text)?.[1]
    if (number && !numbers.has(number)) numbers.set(number, item)
  }
  return numbers
}

/** Drop dependencies until none is in a cycle. Returns the items that lose one, each with its message. */
export function breakCycles(dependents: readonly Item[]): Array<[Item, TextProblem]> {
  return findCycles(
    dependents,
    (item) => item.dependencies,
    ({target}) => target
  ).map(({edge, members, length}) => {
    edge.target = undefined
    edge.fault = 'cycle'
    return [
      members[0] as Item,
      {
        ruleId: 'dependency-cycle',
        reason: describeCycle(
          members.map(({id}) => id),
          length
        ),
        place: edge.place
      }
    ]
  })
}

export function unknownAfter(id: string, expected: string, place: TextProblem['place']): TextProblem {
  return {
    ruleId: 'unknown-after',
    reason: `Unexpected unknown id ${quote(id)} in a dependency, expected ${expected}`,
    place
  }
}

/** Split an id in another file, such as `../api.md#schema`, into its path and id. */
export function splitPath(written: string): {path: string; id: string} | undefined {
  const [, path, id] = /^([^#]+\.(?:md|markdown|mdown|mkd|mdx|tick|json))#(.+)$/is.exec(written) ?? []
  return path && id ? {path, id} : undefined
}

function splitIds(written: string): string[] {
  const ids = written.includes(',')
    ? written
        .split(',')
        .map((id) => id.trim())
        .filter(Boolean)
    : []
  return ids.length > 0 ? ids : [written]
}

/** As in a link, a path may be percent-encoded. */
export function decodePath(path: string): string {
  try {
    return decodeURIComponent(path)
  } catch {
    return path
  }
}
