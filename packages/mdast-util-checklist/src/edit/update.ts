import {checkOptions, oneOf, quote} from 'checklist-format/internal/base'
import {type ItemFieldKey, stateTags} from 'checklist-format/internal/fields'
import {markFor, type State} from 'checklist-format/internal/syntax'
import {keepTargets} from './dependencies.js'
import {applyChanges, type Document, type Edited, itemsOf, reopen, sourceOf, syntaxOf, type Task} from './document.js'
import {type DoneResult, editDone, setState} from './done.js'
import {editField, type FieldInput, inPlace, toFieldKey} from './fields.js'
import {copiedWith} from './next-copy.js'
import {slotsOf, textEnd} from './slots.js'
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
  const result = state ? editState(edited, state, today) : {source: sourceOf(edited.document), notes: []}
  const changed = entries.length > 0 || text !== undefined
  return {...result, notes: [...(changed ? describeReach(start, values.id) : []), ...result.notes]}
}

/** What else a change of the text or fields of a task bears on. */
function describeReach({document, task}: Edited, id: FieldInput): string[] {
  const boxes = task.inTable ? copiedWith(task).length : 1
  const taken = itemsOf(document).find((item) => item.dependencies.some((each) => each.id === id && !each.target))
  return [
    boxes > 1 && `The ${boxes} boxes on line ${task.position?.start.line} share their text and fields`,
    taken &&
      `${quote(taken.text)} comes after ${quote(String(id))}, which now means this task, and none of another file`,
    id === null &&
      task.values.id !== undefined &&
      `An \`after\` in another file no longer finds ${quote(task.values.id)}`
  ].filter((note) => typeof note === 'string')
}

/** Set a field, and keep each `after` of the file on its task where an id changes. */
function withField(edited: Edited, key: string, value: FieldInput): Edited {
  const {document, task} = edited
  if (key === 'id') expectFreeId(document, task, value)
  const foreign = slotsOf(document, task).find(
    (slot) => slot.key === toFieldKey(key) && slot.key !== 'blockId' && slot.start > textEnd(document.text, task, false)
  )
  if (foreign)
    throw new Error(
      `Cannot change ${quote(document.text.slice(foreign.start, foreign.end))}: its line is part of the task on line ${task.position?.start.line} only by its indentation; mend that first`
    )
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

  if (!boxed && start.task.inTable && copiedWith(start.task).length > 1)
    throw new Error(
      `Cannot make ${quote(start.task.text)} ${state}: that takes a tag, which all boxes of its row would share`
    )

  const {document, task} = tags.join() === old.join() ? start : withField(start, 'tags', tags)
  if (state === 'done') return editDone(document, task, true, today)
  const changes = inPlace(document, task, setState(document, task, boxed ? state : 'open', today?.slice(0, 10)))
  return {source: document.mark + applyChanges(document.text, changes), notes: []}
}

function writtenTags(task: Task): string[] {
  return [...new Set(task.values.tags)]
}
