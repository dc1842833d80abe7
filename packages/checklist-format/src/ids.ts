import {slug} from 'github-slugger'
import type {Item} from './model.js'
import {placeOf} from './problems.js'
import {quote} from './quote.js'
import type {TextProblem} from './types.js'

/** Give each item its `[id:]`, else its position. Returns the items by id. */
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
      claim(item.children)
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
      if (item.children.length > 0) number(item.children, `${position}.`)
    }
  }

  claim(roots)
  number(roots, '')
  return byId
}

export function repeatedId(id: string, place: TextProblem['place']): TextProblem {
  return {ruleId: 'repeated-id', reason: `Unexpected repeated id ${quote(id)}, expected each id once`, place}
}

/** Returns a function that hands each name out once, and after that with `-1`, `-2`, … as GitHub does. */
export function createNamer(taken: Iterable<string> = []): (name: string) => string {
  const uses = new Map<string, number>()
  for (const name of taken) uses.set(name, 0)

  return (name) => {
    let result = name
    let count = uses.get(name) ?? 0
    while (uses.has(result)) result = `${name}-${++count}`
    uses.set(name, count)
    if (result !== name) uses.set(result, 0)
    return result
  }
}

/** The id of a checklist with this title, before it is made unique. */
export function titleToId(title: string): string {
  return slug(title) || 'checklist'
}
