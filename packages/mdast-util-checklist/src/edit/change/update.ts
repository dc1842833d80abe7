import {checkOptions, quote, untitled} from 'checklist-format/internal/base'
import {entriesOf, type FieldKey, fields, type KeysWith} from 'checklist-format/internal/fields'
import type {State} from 'checklist-format/internal/syntax'
import {chooseEntries, type FieldChange} from '../fields/entries.js'
import {type FieldInput, toEntries, toFieldKey} from '../fields/field-input.js'
import {setField} from '../fields/fields.js'
import {labelledRanges} from '../fields/removals.js'
import {entriesIn, slotsOf, textEnd} from '../fields/slots.js'
import {changeText} from '../fields/text.js'
import {createIdMaker, keepTargets, writeLinks} from '../links/dependencies.js'
import {type Document, endsWithItsLine, type Task} from '../source/document.js'
import type {Edit} from '../source/revise.js'
import {inPlace, rowOf} from '../source/table.js'
import {changeState, type StateOptions} from '../state/state.js'

export type ItemFieldKey = KeysWith<{on: 'item' | 'both'} | {row: true}>

/** Fields by their names in JSON; `null` removes one. */
export type TaskFields = {readonly [Key in ItemFieldKey]?: FieldInput}

/** Entries of the fields that hold a list. */
type ListFields = {
  readonly [Key in Exclude<KeysWith<{repeats: true}>, 'attach'>]?: string | readonly string[] | null | undefined
}

export interface TaskChanges extends TaskFields {
  /** Plain text: it is escaped, so it cannot become markup or a field. */
  readonly text?: string | undefined
  readonly state?: State | undefined
  /** Tags, assignees and dependencies to add to those that are there. */
  readonly add?: ListFields | null | undefined
  /** Tags, assignees and dependencies to remove. The others stay. */
  readonly remove?: ListFields | null | undefined
}

export interface UpdateOptions extends StateOptions {
  /** The path of the file, which makes the ids that an edit invents differ between files. */
  readonly path?: string | undefined
  /** Whether tags, assignees and dependencies are added to those that are there. Default: they replace them. */
  readonly merge?: boolean | undefined
}

export const states: readonly State[] = ['open', 'done', 'in-progress', 'cancelled']

/**
 * Change the tasks of an edit. Every function and command that changes a task does it through here.
 * The text and fields come before the state, so that the copy of a recurring task has the new ones.
 */
export function applyTaskChanges(
  edit: Edit,
  {text, state, add, remove, ...values}: TaskChanges,
  options: UpdateOptions = {}
): void {
  checkOptions('the task', {state, add, remove}, {state: states, add: 'object', remove: 'object'})
  const changes = [
    ...toFieldChanges(values, 'set'),
    ...toFieldChanges(add, 'add'),
    ...toFieldChanges(remove, 'remove')
  ].map((change): FieldChange => (options.merge && change.mode === 'set' ? {...change, mode: 'add'} : change))
  if (text !== undefined || changes.length > 0) noteSharedRows(edit)
  if (text !== undefined) changeText(edit, text)

  // A task that is nothing but one field must get its new fields before it loses that one.
  for (const change of changes.toSorted(
    (left, right) => Number(!left.entries.length) - Number(!right.entries.length)
  )) {
    if (change.key === 'id') changeId(edit, change)
    else if (change.key === 'after') changeDependencies(edit, change, options.path)
    else changeField(edit, change.key, (task) => chooseEntries(edit, task, change))
  }
  if (state) changeState(edit, state, options)
}

function toFieldChanges(values: TaskFields | null | undefined, mode: FieldChange['mode']): FieldChange[] {
  return Object.entries(values ?? {}).flatMap(([name, value]) => {
    if (value === undefined) return []
    const key = toFieldKey(name)
    if (mode !== 'set' && (!fields[key].repeats || key === 'attach'))
      throw new TypeError(`Unexpected field ${quote(name)} to ${mode}, expected \`tags\`, \`assignee\` or \`after\``)
    return {key, mode, entries: toEntries(key, value)}
  })
}

function changeField(edit: Edit, key: FieldKey, entriesFor: (task: Task) => readonly string[]): void {
  const {document} = edit
  const wanted = new Map<Task, readonly string[]>()

  function change(task: Task): ReturnType<typeof setField> {
    expectOwnLines(document, task, key)
    const entries = entriesFor(task)
    wanted.set(task, entries)
    return inPlace(document, task, setField(document, task, key, entries))
  }

  edit.changeEach(edit.tasks, change, {
    action: `change \`${key}\``,
    isAsMeant(before, after) {
      const entries = wanted.get(before)
      // Other syntax can claim the brackets of a new field, and a task can consist of nothing but the old one.
      return (
        !entries ||
        (after.fields.some((field) => field.key === key) === entries.length > 0 &&
          keepsTheRest(document, before, after, key))
      )
    }
  })
}

/** Whether a task has the same words and other fields after one of its fields was changed. */
function keepsTheRest(document: Document, before: Task, after: Task, key: FieldKey): boolean {
  const othersOf = ({values}: Task): string =>
    JSON.stringify(
      Object.entries(values)
        .filter(([name]) => name !== key)
        .sort()
    )
  if (othersOf(before) !== othersOf(after)) return false
  if (before.text === after.text) return true
  const slots = slotsOf(document, before).filter((slot) => slot.key === key)
  if (slots.some((slot) => slot.faulty) || [before.text, after.text].includes(untitled)) return true

  // A tag, a mention or a number is part of the text, so its own words may come and go.
  const own = [...slots.flatMap((slot) => entriesIn(document, slot)), ...entriesOf(after.values, key)]
  const ranges = [...slots, ...(labelledRanges(document, before, slots) ?? [])]
  const ignored = new Set(wordsIn([...own, ...ranges.map(({start, end}) => document.text.slice(start, end))].join(' ')))
  const wordsOf = ({text}: Task): string =>
    wordsIn(text)
      .filter((word) => !ignored.has(word))
      .join('')
  return wordsOf(before) === wordsOf(after)
}

function wordsIn(text: string): string[] {
  return text.match(/[a-z\d]+|[\p{L}\p{N}]/giu) ?? []
}

/** @throws If the field is on a line that Markdown joins to the task, though it was meant as another task. */
function expectOwnLines(document: Document, task: Task, key: FieldKey): void {
  const foreign = slotsOf(document, task).find(
    (slot) =>
      slot.key === key && key !== 'blockId' && !slot.form?.embedded && slot.start > textEnd(document.text, task, false)
  )
  if (foreign)
    throw new Error(
      `Cannot change ${quote(document.text.slice(foreign.start, foreign.end))}: its line is part of the task on line ${task.position?.start.line} only by its indentation; fix that first`
    )
}

/** Set or remove an id, and keep each dependency of the file on its task. */
function changeId(edit: Edit, {entries}: FieldChange): void {
  const [id] = entries
  const {document, tasks} = edit
  if (id !== undefined && tasks.length > 1) throw new Error(`Cannot give several tasks the id ${quote(id)}`)
  if (id !== undefined) expectFreeId(document, tasks[0], id)
  const captured = document.items.find((item) => item.dependencies.some((each) => each.id === id && !each.target))
  if (captured)
    edit.notes.push(
      `${quote(captured.text)} comes after ${quote(String(id))}, which now means this task, and none of another file`
    )
  for (const {values} of id === undefined ? tasks : [])
    if (values.id !== undefined) edit.notes.push(`An \`after\` in another file no longer finds ${quote(values.id)}`)

  changeField(edit, 'id', () => entries)
  keepTargets(edit, new Map(document.items.map((item, index) => [item, edit.document.items[index] as Task])))
}

/** @throws If another task of the file has an id. Backlog.md starts again at `#1` under each heading, which is allowed. */
export function expectFreeId({items}: Document, task: Task | undefined, id: string): void {
  const restarts = (item: Task): boolean =>
    item.numbered === true && item.text.startsWith('#') && item.section !== task?.section
  const other = items.find((item) => item !== task && item.values.id === id && !restarts(item))
  if (other) throw new Error(`Cannot use the id ${quote(id)}: the task on line ${other.position?.start.line} has it`)
}

function changeDependencies(edit: Edit, change: FieldChange, path: string | undefined): void {
  const cyclesOf = ({model}: Document): string[] =>
    model.problems.filter(({ruleId}) => ruleId === 'dependency-cycle').map(({reason}) => reason)
  const known = cyclesOf(edit.document)
  const aliases = change.mode === 'remove' ? undefined : giveTargetsIds(edit, change.entries, path)

  changeField(edit, 'after', (task) => {
    const own = aliases?.get(task.section.id)
    return chooseEntries(edit, task, {...change, entries: change.entries.map((id) => own?.get(id) ?? id)})
  })
  const cycles = cyclesOf(edit.document)
  if (cycles.length > known.length)
    throw new Error(`Cannot set \`after\`: ${cycles.find((reason) => !known.includes(reason)) ?? cycles[0]}`)
}

/**
 * Obsidian Tasks knows no positions, so a task that is named by its position gets an id.
 *
 * @returns For each checklist, the new id for each position.
 */
function giveTargetsIds(
  edit: Edit,
  positions: readonly string[],
  path: string | undefined
): Map<string, Map<string, string>> {
  const {document, tasks} = edit
  const makeId = createIdMaker(document, path)
  const newIds = new Map<Task, string>()
  const aliases = new Map<string, Map<string, string>>()

  for (const section of new Set(tasks.filter((task) => endsWithItsLine(document, task)).map((task) => task.section))) {
    const targets = section.items.filter(
      (item) => positions.includes(item.id) && !item.values.id && rowOf(item)[0] === item
    )
    for (const target of targets) newIds.set(target, makeId(target))
    aliases.set(section.id, new Map(targets.map((target) => [target.id, String(newIds.get(target))])))
  }
  if (newIds.size === 0) return aliases

  for (const [target, id] of newIds) edit.notes.push(`Gave ${quote(target.text)} the id ${quote(id)}`)
  writeLinks(edit, newIds, new Map())
  keepTargets(edit, new Map(document.items.map((item, index) => [item, edit.document.items[index] as Task])))
  return aliases
}

function noteSharedRows(edit: Edit): void {
  const selected = new Set(edit.tasks)
  for (const task of edit.tasks) {
    const boxes = rowOf(task)
    if (boxes.some((box) => !selected.has(box)))
      edit.notes.push(`The ${boxes.length} boxes on line ${task.position?.start.line} share their text and fields`)
  }
}
