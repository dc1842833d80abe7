import {describeCycle, findCycles} from '../base/cycles.js'
import type {TextProblem} from '../base/problems.js'
import {quote} from '../base/quote.js'
import {type Item, placeOf, type Section} from './item.js'

/** Set `after` on items: looked up in their own checklist, then among the explicit ids of the file. */
export function resolveDependencies(
  sections: readonly Section[],
  indexes: ReadonlyArray<ReadonlyMap<string, Item>>,
  problems: TextProblem[]
): void {
  const explicit = new Map<string, Item>()
  const dependents: Item[] = []
  const report = (item: Item, ruleId: string, reason: string): void => {
    problems.push({ruleId, reason, place: placeOf(item, 'after')})
  }

  for (const section of sections) {
    for (const item of section.items)
      if (item.values.id === item.id && !explicit.has(item.id)) explicit.set(item.id, item)
  }

  for (const [index, section] of sections.entries()) {
    for (const item of section.items) {
      const id = item.values.after
      if (id === undefined) continue
      item.after = indexes[index]?.get(id) ?? explicit.get(id)
      if (item.after) dependents.push(item)
      else
        report(
          item,
          'unknown-after',
          `Unexpected unknown id ${quote(id)} in \`after\`, expected the id of a task in this file`
        )
    }
  }

  for (const cycle of findCycles(dependents, (item) => item.after)) {
    const last = cycle[0] as Item
    last.after = undefined
    report(last, 'dependency-cycle', describeCycle(cycle.map((item) => item.id)))
  }
}
