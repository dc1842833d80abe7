import {untitled} from '../base/constants.js'
import type {TextProblem} from '../base/problems.js'
import {resolveDependencies} from './dependencies.js'
import {assignIds, assignSectionIds} from './ids.js'
import type {Item, Section} from './item.js'
import {isRequired} from './state.js'

/** Complete a model that a reader has made: find the parents, set states from tags, mark finished groups as done, assign ids and link dependencies. */
export function resolveModel(sections: readonly Section[], problems: TextProblem[]): void {
  assignSectionIds(sections, problems)
  const indexes = sections.map((section) => {
    adoptByNumber(section)
    for (const item of section.inner) if (!item.parent) resolveState(item, problems)
    return assignIds(section.inner, problems, (item, id) => {
      item.id = id
    })
  })
  resolveDependencies(sections, indexes, problems)
}

/** Make `2.1` a subtask of the `2` above it, where both are in one list. */
function adoptByNumber({items}: Section): void {
  let byNumber: Map<string, Item> | undefined
  for (const item of items) {
    if (!item.numbered) continue
    const id = String(item.values.id)
    const above = byNumber?.get(id.slice(0, Math.max(id.lastIndexOf('.'), 0)))
    byNumber = (byNumber ?? new Map()).set(id, item)
    if (above && above.outer === item.outer) item.parent = above
  }
  if (!byNumber || items.every(({parent, outer}) => parent === outer)) return
  for (const item of items) item.children = []
  for (const item of items) item.parent?.children.push(item)
}

/** Whether all required tasks in and below an item are done, or `undefined` if there are none. */
type Completion = boolean | undefined

function resolveState(item: Item, problems: TextProblem[]): Completion {
  applyStateTags(item)

  if (!item.text) {
    item.text = untitled
    problems.push({
      ruleId: 'empty-task',
      reason: `Unexpected ${item.group ? 'group' : 'task'} with no text, expected words that say what to do`,
      place: item.position
    })
  }

  let below: Completion
  for (const child of item.children) {
    const completion = resolveState(child, problems)
    if (completion !== undefined) below = completion && below !== false
  }
  if (item.group) item.done = below === true
  return isRequired(item) ? item.done && below !== false : below
}

/** The tags `optional`, `cancelled` and `in-progress` mean the same as their boxes. */
function applyStateTags(item: Item): void {
  const {tags} = item.values
  if (!tags) return
  // The tag `cancelled` overrides the box, so what the box said is kept as a tag.
  if (item.status && tags.includes('cancelled')) tags.push(...(item.optional ? ['optional'] : []), item.status)
  item.optional ||= tags.includes('optional')
  if (tags.includes('cancelled')) item.status = 'cancelled'
  else if (tags.includes('in-progress')) item.status ??= 'in-progress'
}
