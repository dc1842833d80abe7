import type {Attachment} from 'checklist-format'
import {collapse, listAlternatives, quote} from 'checklist-format/internal/base'
import {
  encodeTags,
  type FieldKey,
  fieldKeys,
  fields,
  formatAttachment,
  itemKeys,
  readField
} from 'checklist-format/internal/fields'
import {type Form, ownForm} from 'checklist-format/internal/syntax'
import {
  applyChanges,
  type Change,
  type Document,
  isTickText,
  itemsOf,
  openDocument,
  syntaxOf,
  type Task
} from './document.js'
import {removals} from './removals.js'
import {insertField, isInSentence, type Slot, slotsOf} from './slots.js'
import {keepColumns, setColumn} from './table.js'
import {setWordedDependencies} from './worded-dependencies.js'
/** What a field can be set to. An array is for the fields that repeat; `null` removes the field. */
export type FieldInput = string | number | readonly string[] | Attachment | readonly Attachment[] | null | undefined

/** The source with one field of a task set or removed. */
export function editField(document: Document, task: Task, name: string, input: FieldInput): string {
  const key = toFieldKey(name)
  const entries = toEntries(key, input)
  const result = applyChanges(document.text, inPlace(document, task, setField(document, task, key, entries)))

  // Other syntax can claim a new field's brackets, and a task can consist of nothing but the field.
  const before = itemsOf(document)
  const after = itemsOf(openDocument(result, document.settings))
  const edited = after[before.indexOf(task)]
  const isSet = edited?.fields.some((field) => field.key === key)
  if (after.length !== before.length || edited?.group !== task.group || isSet !== entries.length > 0) {
    throw new Error(
      `Cannot ${entries.length > 0 ? 'set' : 'remove'} \`${key}\` on line ${task.position?.start.line}: the task would no longer read as one with that change`
    )
  }
  return document.mark + result
}

export function toFieldKey(name: string): FieldKey {
  const names = fieldKeys.filter(
    (key) => fields[key].row || (fields[key].on !== 'checklist' && fields[key].spellings.length > 0)
  )
  const key = itemKeys.get(String(name).toLowerCase()) ?? names.find((key) => key === name)
  if (key) return key
  const own = [...new Set(itemKeys.values())]
  throw new TypeError(
    `Unexpected field ${quote(String(name))}, expected ${listAlternatives([...new Set([...own, ...names])])}`
  )
}

/** Changes of one task, which in a table keep its columns. */
export function inPlace({text}: Document, task: Task, changes: Change[]): Change[] {
  return task.inTable ? keepColumns(text, changes) : changes
}

/**
 * The changes that give a field these entries, or with none remove it. An attachment's entry is its whole source.
 * A field that is there keeps its place and form. A new one takes the form that the task uses, else that of a dialect, else ours.
 */
export function setField(document: Document, task: Task, key: FieldKey, entries: readonly string[]): Change[] {
  if (key !== 'after') return setSlots(document, task, key, entries)
  const {changes, rest} = setWordedDependencies(document, task, entries)
  return [...changes, ...setSlots(document, task, key, rest)]
}

function setSlots(document: Document, task: Task, key: FieldKey, entries: readonly string[]): Change[] {
  const all = slotsOf(document, task)
  const column = setColumn(document, task, key, entries)
  const own = ownForm(isTickText(document.settings, task) ? 'tick' : 'markdown')
  const changes: Change[] = column ? [column] : []
  const isKept = (slot: Slot): boolean => !column && slot.form?.shown === true && entries.includes(String(slot.value))
  const kept = all.filter((slot) => slot.key === key && isKept(slot))
  const slots = all.filter((slot) => slot.key === key && !isKept(slot))
  // A word of a sentence loses only its sign. One name may still take the place of another.
  const isWord = (slot: Slot): boolean =>
    slot.form?.shown === true && !slot.form.leading && isInSentence(document, task, slot)
  let rest = column ? [] : entries.filter((entry) => !kept.some((slot) => slot.value === entry))

  const {forms} = syntaxOf(document, task)
  const used = forms.filter((form) => all.some((slot) => slot.form === form))
  const candidates = [...used, ...forms.filter((form) => form.preferred)].filter((form) => !form.leading)
  const isNumbered = (item: Task): boolean => slotsOf(document, item).some((slot) => slot.form?.leading)
  const numbering = forms.filter((form) => key === 'id' && form.leading && task.section.items.some(isNumbered))

  while (rest.length > 0) {
    const slot = slots.find((each) => key !== 'tags' || !isWord(each))
    const holds = (form: Form): boolean =>
      (form.separator?.(key) ? rest : rest.slice(0, 1)).every((entry) => form.spell(key, entry) !== undefined)
    const form = [...(slot ? [slot.form ?? own] : numbering), ...candidates, own].find(holds)
    if (!form)
      throw new TypeError(
        `Cannot write ${quote(String(rest[0]))} for \`${key}\`: only the dialect \`obsidian\` has that field, as a date with no time`
      )

    // An id with a comma needs a field of its own.
    const separator = key === 'after' && rest.some((entry) => entry.includes(',')) ? undefined : form.separator?.(key)
    const taken = separator ? rest : rest.slice(0, 1)
    const value = taken.map((entry) => form.spell(key, entry)).join(separator)
    const whole = key === 'attach' ? String(taken[0]) : form.wrap(key, value)
    rest = rest.slice(taken.length)

    if (slot && form === (slot.form ?? own)) {
      // A number with no mark around it may need one.
      const bare = form.leading && slot.inner.start === slot.start && slot.inner.end === slot.end
      changes.push(key === 'attach' || bare ? {start: slot.start, end: slot.end, value: whole} : {...slot.inner, value})
      slots.splice(slots.indexOf(slot), 1)
    } else changes.push(insertField(document, task, key, form, whole))
  }

  // A number at the start is outranked by an `[id:]`, and stays as text.
  const gone = slots.filter((slot) => entries.length === 0 || !slot.form?.leading)
  const signs = gone.filter(isWord).map(({start}) => ({start, end: start + 1, value: ''}))
  const whole = gone.filter((slot) => !isWord(slot)).map((slot) => slot.outer)
  return mergeTouching([...changes, ...signs], removals(document.text, whole))
}

/** A new field may go directly before one that is removed, whose space it then takes. */
function mergeTouching(changes: readonly Change[], removed: Change[]): Change[] {
  const free = changes.filter((change) => {
    const around = removed.find(({start, end}) => start < change.start && change.start < end)
    if (around) around.value += ` ${change.value.trim()}`
    return !around
  })
  return [...free, ...removed]
}

/** @throws If a value is malformed. */
function toEntries(key: FieldKey, input: FieldInput): string[] {
  const given: unknown[] = Array.isArray(input) ? input : input === undefined || input === null ? [] : [input]

  if (key === 'attach') {
    return (given as Array<Partial<Attachment>>).map(({name, url, type}) => {
      if (typeof name === 'string' && name && typeof url === 'string' && url) return formatAttachment(name, url, type)
      throw new TypeError('Unexpected value for `attach`, expected `{name, url}` with an optional `type`')
    })
  }

  const {repeats, date} = fields[key]
  if (
    (Array.isArray(input) && !repeats && given.length > 0) ||
    given.some((entry) => typeof entry !== 'string' && typeof entry !== 'number')
  )
    throw new TypeError(`Unexpected value for \`${key}\`, expected a string`)

  return given.flatMap((entry) => {
    const text = Array.isArray(input) && key === 'tags' ? String(entry) : String(entry).trim()
    const raw = Array.isArray(input) ? encodeTags([text], 'markdown') : undefined
    const {value, expected} = readField({key, value: text, raw})
    if (expected !== undefined)
      throw new TypeError(`Unexpected ${quote(collapse(text))} for \`${key}\`, expected ${expected}`)
    return key === 'tags' ? (value as string[]) : date ? String(value) : text
  })
}
