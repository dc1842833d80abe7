// The script knows nothing of groups, dependencies or dates. It only evaluates conditions, which are written here.
// A name is true while its task is not ticked. From the tightest binding: `,` is or, a space is and, and `|` is or.

import {ancestorsOf, type Item, isRequired} from 'checklist-format/internal/model'

/** The name of each task that a reader can tick. */
export type Names = ReadonlyMap<Item, string>

/** No box has this name, so it is never ticked. */
const always = '*'
const never = ''

export function whileNotDone(item: Item, names: Names): string {
  if (!item.group) return names.get(item) ?? (item.done ? never : always)
  const required = requiredBelow(item)
  return required.length > 0 ? required.map((task) => whileNotDone(task, names)).join(',') : always
}

export function whileOpen(item: Item, names: Names): string {
  return item.status === 'cancelled' ? never : whileNotDone(item, names)
}

/** The rule of `isBlocked`, for every way in which the boxes can be ticked. */
export function whileBlocked(item: Item, names: Names): string {
  const cases: string[][] = []
  for (let waiting: Item | undefined = item; waiting; waiting = waiting.parent) {
    // A group is open while this task is. To list all of its tasks for each of them would make the page quadratic.
    const isImplied = waiting.group && waiting.status !== 'cancelled' && isRequired(item)
    const mustBeOpen = waiting === item || isImplied ? [item] : [item, waiting]
    for (const target of targetsOf(waiting, item))
      cases.push([...mustBeOpen, target].map((each) => whileOpen(each, names)))
  }
  return cases
    .filter((parts) => !parts.includes(never))
    .map((parts) => parts.join(' '))
    .join('|')
}

/** A task that waits for one of its own subtasks does not block its subtasks by that. */
function targetsOf(waiting: Item, item: Item): Item[] {
  return waiting.dependencies.flatMap(({target}) =>
    target && (waiting === item || !ancestorsOf(target).includes(waiting)) ? target : []
  )
}

function requiredBelow({children}: Item): Item[] {
  return children.flatMap((child) => (isRequired(child) ? [child, ...requiredBelow(child)] : requiredBelow(child)))
}
