import {personKey, quote} from 'checklist-format/internal/base'
import {entriesOf, type FieldKey, fields, stateTags} from 'checklist-format/internal/fields'
import {withInherited} from 'checklist-format/internal/model'
import {type Document, endsWithItsLine, syntaxOf, type Task} from '../source/document.js'
import type {Edit} from '../source/revise.js'
import {isNormalPriority} from './fields.js'
import {isInSentence, type Slot, slotsOf} from './slots.js'

/** A change to one field of some tasks. */
export interface FieldChange {
  key: FieldKey
  /** Whether the entries replace those that are there, are added to them, or are removed from them. */
  mode: 'set' | 'add' | 'remove'
  entries: readonly string[]
}

/** The entries that a field of a task has after a change. What the user may not expect is added to the notes of the edit. */
export function chooseEntries(edit: Edit, task: Task, change: FieldChange): readonly string[] {
  const {document} = edit
  const {key, mode} = change
  if (isNormalPriority(key, change.entries) && isNormalWithoutField(document, task)) return []
  if (!fields[key].repeats || key === 'attach') return change.entries

  const identify = createIdentifier(task, key)
  const given = change.entries.map((entry) => withoutSign(document, task, key, entry))
  const old = writtenEntries(task, key)
  const shown = slotsOf(document, task).filter((slot) => slot.key === key && slot.form?.shown && !slot.form.embedded)
  const words = shown.filter((slot) => isInSentence(document, task, slot))
  const named = new Set(given.map(identify))

  // A tag such as `cancelled` is the state of the task, which new tags do not replace.
  const kept = mode === 'set' && key === 'tags' ? old.filter((tag) => stateTags.has(tag)) : []
  const sentence = given.length > 0 ? words.map(({value}) => String(value)) : []
  const all = {
    set: [...sentence, ...given, ...kept],
    add: [...old, ...given],
    remove: old.filter((entry) => !named.has(identify(entry)))
  }[mode]
  const entries = withoutRepeats(all, identify)

  // Replacing is unexpected for each tag or mention that was not named, and removing only for one in the sentence.
  const expected = mode === 'set' ? new Set([...named, ...kept.map(identify)]) : entries
  for (const slot of mode === 'set' ? shown : words) {
    const own = identify(String(slot.value))
    if (!expected.has(own)) edit.notes.push(describeWord(document, task, slot, words.includes(slot), entries.has(own)))
  }
  return [...entries.values()]
}

/** The first spelling of each entry, by what `identify` gives for it. */
function withoutRepeats(entries: readonly string[], identify: (entry: string) => string): Map<string, string> {
  const firsts = new Map<string, string>()
  for (const entry of entries) if (!firsts.has(identify(entry))) firsts.set(identify(entry), entry)
  return firsts
}

function writtenEntries(task: Task, key: FieldKey): string[] {
  return key === 'after' ? task.dependencies.map(({id}) => id) : (entriesOf(task.values, key) as string[])
}

function describeWord({text}: Document, task: Task, slot: Slot, inSentence: boolean, stays: boolean): string {
  const word = quote(text.slice(slot.start, slot.end))
  if (!inSentence) return `Removed ${word} from the end of ${quote(task.text)}`
  const kind = slot.key === 'tags' ? 'a tag' : 'an assignee'
  const outcome = stays ? `and is still ${kind}` : `with a backslash, so that it is no longer ${kind}`
  return `${word} is part of the sentence ${quote(task.text)}. It stays there, ${outcome}`
}

/** Returns a function that gives the same string for two entries that mean the same. */
function createIdentifier(task: Task, key: FieldKey): (entry: string) => string {
  if (key === 'assignee') return personKey
  if (key === 'tags') return (tag) => tag.replace(/^#/, '').normalize().toLowerCase()
  return (id) => task.dependencies.find((each) => each.id === id)?.target?.id ?? id
}

/** In a dialect that writes `#home`, the tag is `home`. */
function withoutSign(document: Document, task: Task, key: FieldKey, entry: string): string {
  const bare = entry.replace(/^#/, '')
  return key === 'tags' && syntaxOf(document, task).forms.some((form) => form.spell(key, bare)) ? bare : entry
}

/** In a vault, a normal priority is written as no field, unless the task would then inherit another one. */
function isNormalWithoutField(document: Document, task: Task): boolean {
  const inherited = syntaxOf(document, task).inherit && task.parent ? withInherited(task.parent).values.pri : undefined
  return endsWithItsLine(document, task) && (inherited ?? 3) === 3
}
