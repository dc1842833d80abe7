import type {TextProblem} from 'checklist-format'
import {type Item, splitPath} from 'checklist-format/internal/model'

/** @throws If an `after` of the task closes a cycle or has a path that leads nowhere. A bare id may be in a file that is not read. */
export function expectSoundLinks(task: Item, problems: readonly TextProblem[]): void {
  const seen = new Set([task])
  for (const item of seen) {
    for (const {id, target, fault, place} of item.dependencies) {
      if (target) seen.add(target)
      const broken =
        item === task
          ? fault === 'cycle' || (fault && splitPath(id))
          : fault === 'cycle' && (splitPath(id)?.id ?? id) === task.id
      if (!broken) continue
      const cause = problems.find((problem) => problem.place === place && /after|cycle/.test(problem.ruleId))?.reason
      throw new Error(`Cannot set \`after\`: ${cause ?? 'it would close a cycle'}`)
    }
  }
}
