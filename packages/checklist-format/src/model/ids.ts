import {createNamer} from '../base/names.js'
import type {TextProblem} from '../base/problems.js'
import {quote} from '../base/quote.js'
import {type Item, placeOf, type Section} from './item.js'

/** Give each item its `[id:]` as its id, or else its position, such as `2.1`. Returns the items by id. */
export function assignIds(
  roots: readonly Item[],
  problems: TextProblem[],
  assign: (item: Item, id: string) => void
): Map<string, Item> {
  const byId = new Map<string, Item>()

  function claim(items: readonly Item[]): void {
    for (const item of items) {
      const {id} = item.values
      if (id !== undefined) {
        if (byId.has(id)) problems.push(repeatedId(id, placeOf(item, 'id')))
        else byId.set(id, item)
      }
      claim(item.inner)
    }
  }

  function number(items: readonly Item[], prefix: string): void {
    let count = 0
    for (const item of items) {
      const position = prefix + ++count
      let {id} = item.values
      if (id === undefined || byId.get(id) !== item) {
        id = position
        for (let suffix = 1; byId.has(id); suffix++) id = `${position}-${suffix}`
        byId.set(id, item)
      }
      assign(item, id)
      if (item.inner.length > 0) number(item.inner, `${position}.`)
    }
  }

  claim(roots)
  number(roots, '')
  return byId
}

/** A section gets its `[id:]`, unless an earlier one has the same. Then it keeps the id that its heading gives it. */
export function assignSectionIds(sections: readonly Section[], problems: TextProblem[]): void {
  const name = createNamer()
  const claimed = new Set<string>()
  for (const section of sections) {
    const {id} = section.values
    if (id !== undefined && claimed.has(id)) problems.push(repeatedId(id, placeOf(section, 'id')))
    section.id = name(id === undefined || claimed.has(id) ? section.id || 'checklist' : id)
    if (id !== undefined) claimed.add(id)
  }
}

function repeatedId(id: string, place: TextProblem['place']): TextProblem {
  return {ruleId: 'repeated-id', reason: `Unexpected repeated id ${quote(id)}, expected each id once`, place}
}
