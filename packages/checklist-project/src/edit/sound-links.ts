import type {TextProblem} from 'checklist-format'
import {type Item, splitPath} from 'checklist-format/internal/model'

/**
 * Check the dependencies of a task after they were followed into other files.
 *
 * @throws If one closes a cycle, or has a path that leads nowhere. An unknown id with no path may be in a file that was not read.
 */
export function expectSoundLinks(task: Item, problems: readonly TextProblem[]): void {
  const broken =
    task.dependencies.find(({id, fault}) => fault === 'cycle' || (fault && splitPath(id))) ?? findWayBack(task)
  if (!broken) return
  const cause = problems.find(({place, ruleId}) => place === broken.place && /after|cycle/.test(ruleId))?.reason
  throw new Error(`Cannot set \`after\`: ${cause ?? 'it would close a cycle'}`)
}

/** A cycle is cut at one of its dependencies, which can be that of another task on this one. */
function findWayBack(task: Item): Item['dependencies'][number] | undefined {
  const reached = new Set([task])
  for (const {dependencies} of reached) {
    const found = dependencies.find(({id, fault}) => fault === 'cycle' && (splitPath(id)?.id ?? id) === task.id)
    if (found) return found
    for (const {target} of dependencies) if (target) reached.add(target)
  }
}
