import type {TextProblem} from 'checklist-format'
import {quote} from 'checklist-format/internal/base'
import {isOpen, placeOf, type Section, tasksById} from 'checklist-format/internal/model'

/** Report each later use of a number such as `T004`. Under one heading, that is a `repeated-id`. */
export function findAmbiguousIds(sections: readonly Section[]): TextProblem[] {
  if (sections.length < 2) return []
  const namedFromAfar = new Set(
    sections.flatMap(({items}) =>
      items.flatMap(({dependencies, section}) =>
        dependencies.filter(({target}) => target?.section !== section).map(({id}) => id)
      )
    )
  )

  return [...tasksById(sections)].flatMap(([id, tasks]) => {
    const [first, ...others] = tasks
    // Backlog.md starts again at `#1` under each heading, which is harmless until a dependency needs one of them.
    if (!first || !tasks.some(isOpen) || (first.text.startsWith('#') && !namedFromAfar.has(id))) return []
    return others
      .filter((task) => task.id === id)
      .map((task) => ({
        ruleId: 'ambiguous-id',
        reason: `Unexpected number ${quote(id)} that the task on line ${first.position?.start.line} has too, expected each number once; a dependency from another heading waits for all of them`,
        place: placeOf(task, 'id')
      }))
  })
}
