import {checkOptions, oneOf, quote} from 'checklist-format/internal/base'
import {type ItemFieldKey, stateTags} from 'checklist-format/internal/fields'
import {markFor, type State} from 'checklist-format/internal/syntax'
import {keepTargets} from './dependencies.js'
import {applyChanges, type Document, type Edited, itemsOf, reopen, sourceOf, syntaxOf, type Task} from './document.js'
import {type DoneResult, editDone, setState} from './done.js'
import {editField, type FieldInput, inPlace, toFieldKey} from './fields.js'
import {editText} from './text.js'
/** Fields by their names in rows; `null` removes one. */
export type TaskFields = {readonly [Key in ItemFieldKey]?: FieldInput}

export interface TaskChanges extends TaskFields {
  /** Plain text: it is escaped, so it cannot become markup or a field. */
  readonly text?: string | undefined
  readonly state?: State | undefined
}

const states: readonly State[] = ['open', 'done', 'in-progress', 'cancelled']

/** Change the text, then the fields, then the state, so that the copy of a recurring task has the new ones. */
export function editTask(start: Edited, {text, state, ...values}: TaskChanges, today: string | undefined): DoneResult {
  checkOptions('the task', {state}, {state: oneOf(states)})
  let edited = text === undefined ? start : editText(start, text)
  // A task that is nothing but one field must get the new ones before it loses that.
  const entries = Object.entries(values).filter(([, value]) => value !== undefined)
  for (const [key, value] of [
    ...entries.filter(([, value]) => value !== null),
    ...entries.filter(([, value]) => value === null)
  ]) {
    const tags = toFieldKey(key) === 'tags' && edited.task.values.tags
    const kept = tags
      ? [...[value ?? []].flat(), ...writtenTags(edited.task).filter((tag) => stateTags.has(tag))]
      : undefined
    edited = withField(
      edited,
      key,
      kept && kept.length > [value ?? []].flat().length ? ([...new Set(kept)] as string[]) : value
    )
  }
  return state ? editState(edited, state, today) : {source: sourceOf(edited.document), notes: []}
}

/** Set a field, and keep each `after` of the file on its task where an id changes. */
function withField(edited: Edited, key: string, value: FieldInput): Edited {
  const {document, task} = edited
  if (key === 'id') expectFreeId(document, task, value)
  const result = reopen(edited, editField(document, task, key, value))
  return key === 'id'
    ? reopen(
        result,
        keepTargets(document, result.document, (index) => index)
      )
    : result
}

function expectFreeId(document: Document, task: Task, id: FieldInput): void {
  const other = id && itemsOf(document).find((item) => item !== task && item.values.id === String(id).trim())
  if (other)
    throw new Error(`Cannot use the id ${quote(String(id))}: the task on line ${other.position?.start.line} has it`)
}

/** A state that the syntax has no box for is a tag. */
function editState(start: Edited, state: State, today: string | undefined): DoneResult {
  if (start.task.group) return editDone(start.document, start.task, true, today)
  const boxed = markFor(state, syntaxOf(start.document, start.task)) !== undefined
  const old = writtenTags(start.task)
  const tags = [...old.filter((tag) => tag !== 'in-progress' && tag !== 'cancelled'), ...(boxed ? [] : [state])]
  if (!start.task.done && (start.task.status ?? 'open') === state)
    return {source: sourceOf(start.document), notes: [`${quote(start.task.text)} is already ${state}`]}

  const {document, task} = tags.join() === old.join() ? start : withField(start, 'tags', tags)
  if (state === 'done') return editDone(document, task, true, today)
  const changes = inPlace(document, task, setState(document, task, boxed ? state : 'open', today?.slice(0, 10)))
  return {source: document.mark + applyChanges(document.text, changes), notes: []}
}

function writtenTags(task: Task): string[] {
  return [...new Set(task.values.tags)]
}
