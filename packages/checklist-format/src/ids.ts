import {slug} from 'github-slugger'
import type {Item} from './model.js'
import {quote} from './quote.js'
import type {TextProblem} from './types.js'

type Identifiable<Self> = Pick<Item, 'values' | 'fields' | 'position'> & {children: readonly Self[]}

/** Give each item its `[id:]`, else its position. Returns the items by id. */
export function assignIds<Entry extends Identifiable<Entry>>(
  roots: readonly Entry[],
  problems: TextProblem[],
  assign: (item: Entry, id: string) => void
): Map<string, Entry> {
  const byId = new Map<string, Entry>()

  function claim(items: readonly Entry[]): void {
    for (const item of items) {
      const {id} = item.values
      if (id !== undefined) {
        if (byId.has(id))
          problems.push(repeatedId(id, item.fields.find((field) => field.key === 'id')?.position ?? item.position))
        else byId.set(id, item)
      }
      claim(item.children)
    }
  }

  function number(items: readonly Entry[], prefix: string): void {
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
