import {quote} from 'checklist-format/internal/base'
import {entriesOf} from 'checklist-format/internal/fields'
import {ancestorsOf, isOpen, withInherited} from 'checklist-format/internal/model'
import {setField} from '../fields/fields.js'
import {asWritten, writeLinks} from '../links/dependencies.js'
import type {Task} from '../source/document.js'
import type {Edit} from '../source/revise.js'
import {inPlace} from '../source/table.js'

/** Write on the tasks of an edit what they have from the items above them that are not among those tasks. */
export function keepInherited(edit: Edit): void {
  const after = new Map(topsOf(edit).flatMap(dependenciesBelow))
  for (const [task, ids] of after)
    note(edit, task, `the dependency on ${ids.slice(asWritten(task).length).map(quote).join(', ')}`)
  writeLinks(edit, new Map(), after)

  for (const key of edit.document.settings.syntax.inherit ? (['due', 'assignee', 'pri'] as const) : []) {
    const {document} = edit
    const inheritedBy = (task: Task): string[] => entriesOf(withInherited(task).values, key).map(String)
    const heirs = topsOf(edit).filter((task) => task.values[key] === undefined && inheritedBy(task).length > 0)
    for (const task of heirs) note(edit, task, `the \`${key}\` ${inheritedBy(task).map(quote).join(', ')}`)
    edit.changeEach(heirs, (task) => inPlace(document, task, setField(document, task, key, inheritedBy(task))), {
      action: `keep the inherited \`${key}\``
    })
  }
}

/** The tasks that leave their parent. */
function topsOf({tasks}: Edit): Task[] {
  const moving = new Set(tasks)
  return tasks.filter(({parent}) => parent && !moving.has(parent))
}

/** The new dependencies of a task. One that is not open blocks nothing below it, so its open subtasks get them. */
function dependenciesBelow(top: Task): Array<[Task, string[]]> {
  const inherited = ancestorsOf(top).flatMap((above) =>
    // A task that waits for one of its own subtasks does not block its subtasks.
    above.dependencies.filter(({target}) => isOpen(above) && !(target && ancestorsOf(target).includes(above)))
  )
  const firstOpen = (task: Task): Task[] => (isOpen(task) ? [task] : task.children.flatMap(firstOpen))
  // A done task that waits for an open one is a mistake to `check`.
  const heirs = firstOpen(top)
  const kept = heirs.length > 0 ? inherited : inherited.filter(({target}) => target && !isOpen(target))
  return (heirs.length > 0 ? heirs : [top]).flatMap((task) => {
    const ids = new Set([...task.dependencies, ...kept].map(({id}) => id))
    return ids.size > asWritten(task).length ? [[task, [...ids]]] : []
  })
}

function note(edit: Edit, task: Task, what: string): void {
  edit.notes.push(`Wrote ${what} on ${quote(task.text)}, which had it from the items above it`)
}
