import type {TextProblem} from 'checklist-format'
import {type Item, splitPath} from 'checklist-format/internal/model'
import {Option} from 'commander'
import type {TaskFields} from 'mdast-util-checklist/internal/edit'
import {listOf, repeated} from '../program/options.js'

export interface FieldFlags {
  due?: string
  assignee?: string[]
  priority?: string
  tag?: string[]
  after?: string[]
  recur?: string
}

export function fieldOptions(): Option[] {
  return [
    new Option('--due <date>', 'a date, or today, tomorrow, a weekday, +3d, +2w or +1m'),
    new Option('--assignee <name>', 'may repeat').argParser(repeated),
    new Option('--priority <priority>', '1 to 4, urgent, high, normal or low'),
    new Option('--tag <tags>', 'with commas between; may repeat').argParser(listOf(String)),
    new Option('--after <id>', 'the id of a task that must be done first, or PATH#ID; may repeat').argParser(repeated),
    new Option('--recur <rule>', 'such as weekly, or "every 2 weeks on Friday"')
  ]
}

export function fieldsOf({due, assignee, priority, tag, after, recur}: FieldFlags): TaskFields {
  return {due, assignee, pri: priority, recur, after, tags: tag}
}

/** @throws If an `after` of the task closes a cycle or has a path that leads nowhere. A bare id may be in a file that is not read. */
export function expectSoundLinks(task: Item, problems: readonly TextProblem[]): undefined {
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
