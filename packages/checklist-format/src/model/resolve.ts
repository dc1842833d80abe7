import {untitled} from '../base/constants.js'
import type {TextProblem} from '../base/problems.js'
import {resolveDependencies} from './dependencies.js'
import {assignIds, assignSectionIds} from './ids.js'
import type {Item, Section} from './item.js'
import {isRequired} from './state.js'

/** Complete a model that a reader has made: set states from tags, mark finished groups as done, assign ids and link dependencies. */
export function resolveModel(sections: readonly Section[], problems: TextProblem[]): void {
  assignSectionIds(sections, problems)
  const indexes = sections.map((section) => {
    for (const item of section.children) resolveState(item, problems)
    return assignIds(section.children, problems, (item, id) => {
      item.id = id
    })
  })
  resolveDependencies(sections, indexes, problems)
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
