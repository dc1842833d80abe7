import {describeCycle, findCycles} from '../base/cycles.js'
import type {TextProblem} from '../base/problems.js'
import {quote} from '../base/quote.js'
import type {Dependency, Item, Section} from './item.js'
/** Set the dependencies of items: looked up in their own checklist, then among the explicit ids of the file. */
export function resolveDependencies(
  sections: readonly Section[],
  indexes: ReadonlyArray<ReadonlyMap<string, Item>>,
  problems: TextProblem[]
): void {
  const dependents: Item[] = []
  let explicit: Map<string, Item> | undefined

  for (const [index, section] of sections.entries()) {
    const find = (id: string): Item | undefined => {
      explicit ??= explicitIds(sections)
      return indexes[index]?.get(id) ?? explicit.get(id)
    }

    for (const item of section.items) {
      if (!item.values.after) continue
      const places = item.fields.filter(({key}) => key === 'after')
      const dependencies = new Map<string, Dependency>()
      for (const [number, written] of item.values.after.entries()) {
        const place = places[number]?.position ?? item.position
        for (const id of find(written) ? [written] : splitIds(written)) {
          const target = find(id)
          const fault = target ? undefined : splitPath(id) ? 'elsewhere' : 'unknown'
          if (!dependencies.has(id)) dependencies.set(id, {id, place, target, fault})
        }
      }
      item.dependencies = [...dependencies.values()]
      dependents.push(item)
      for (const {id, place, fault} of item.dependencies)
        if (fault === 'unknown') problems.push(unknownAfter(id, 'the id of a task in this file', place))
    }
  }

  for (const [, problem] of breakCycles(dependents)) problems.push(problem)
}

/** The first item with each `[id:]` that holds. */
export function explicitIds<Node>(sections: readonly Section<Node>[]): Map<string, Item<Node>> {
  const ids = new Map<string, Item<Node>>()
  for (const {items} of sections)
    for (const item of items) if (item.values.id === item.id && !ids.has(item.id)) ids.set(item.id, item)
  return ids
}

/** The ids that another file can name without a path. Numbers such as `T001` are left out, as every file has its own. */
export function sharedIds<Node>(sections: readonly Section<Node>[]): Map<string, Item<Node>> {
  return new Map([...explicitIds(sections)].filter(([, item]) => !item.numbered))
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
    reason: `Unexpected unknown id ${quote(id)} in \`after\`, expected ${expected}`,
    place
  }
}

/** The parts of `../api.md#schema`. */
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
