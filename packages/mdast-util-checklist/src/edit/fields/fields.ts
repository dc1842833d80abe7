import {quote, type Range} from 'checklist-format/internal/base'
import {encodeTags, encodeValue, type FieldKey, fields, formatField, readField} from 'checklist-format/internal/fields'
import type {Form} from 'checklist-format/internal/syntax'
import {type Change, type Document, isTickText, syntaxOf, type Task} from '../source/document.js'
import {setColumn} from '../source/table.js'
import {removals, removeFromNote, removeLabelled} from './removals.js'
import {entriesIn, insertField, isInSentence, type Slot, slotsOf, withParentheses} from './slots.js'

/** A field in the source, with the entries that it has and those that it gets. */
interface Share {
  slot: Slot
  form: Form
  old: string[]
  entries: string[]
  inSentence: boolean
}

/**
 * The changes that give a field of a task exactly these entries, or with none remove it. A field that is there keeps
 * its place and form where that form can hold the value.
 */
export function setField(document: Document, task: Task, key: FieldKey, entries: readonly string[]): Change[] {
  const own = ownForm(isTickText(document.settings, task) ? 'tick' : 'markdown')
  const shares: Share[] = slotsOf(document, task)
    .filter((slot) => slot.key === key)
    .map((slot) => ({
      slot,
      form: slot.form ?? own,
      old: entriesIn(document, slot),
      entries: [],
      inSentence: isInSentence(document, task, slot)
    }))
  const rest = new Set(entries)

  keepEntries(shares, rest)
  const column = setColumn(document, task, key, [...rest])
  if (column) rest.clear()
  fillShares(shares, rest)
  for (const share of shares) share.entries = entries.filter((entry) => share.entries.includes(entry))

  // An `[id:]` outranks a number at the start of the text, so the number stays.
  const unused = shares.filter((share) => share.entries.length === 0 && !(share.form.leading && entries.length > 0))
  const ranges = unused.filter(({form, inSentence}) => !inSentence && !form.embedded && !form.labelled)
  const changes = [
    ...(column ? [column] : []),
    ...shares.flatMap((share) => (share.entries.length > 0 ? rewrite(share) : [])),
    ...unused.flatMap((share) => (share.form.labelled ? [] : removeFromWords(document, task, share, unused))),
    ...removeLabelled(
      document,
      task,
      unused.map(({slot}) => slot)
    ),
    ...insertFields(document, task, key, rest, own)
  ]
  return mergeTouching(
    changes,
    removals(
      document.text,
      ranges.map(({slot}) => withPunctuation(document.text, slot, shares))
    )
  )
}

/** The range to remove with a field: in `(@bo)` also the parentheses, and in `@ana, @bo` the comma. */
function withPunctuation(text: string, slot: Slot, shares: readonly Share[]): Range {
  const previous = slot.form?.shown && shares.findLast((each) => each.slot.end <= slot.start)?.slot.outer
  const isListed = previous && /^,[ \t]*$/.test(text.slice(previous.end, slot.outer.start))
  return isListed ? {start: previous.end, end: slot.outer.end} : withParentheses(text, slot)
}

/** An entry that stays remains in the tag, mention or list where it is. */
function keepEntries(shares: readonly Share[], rest: Set<string>): void {
  for (const share of shares) {
    const {form, slot, old} = share
    if (!form.shown && !form.labelled && !fields[slot.key].list) continue
    for (const entry of old) {
      const kept = [entry, `@${entry}`].find((each) => rest.has(each) && (each === entry || slot.key === 'assignee'))
      if (kept !== undefined && rest.delete(kept)) share.entries.push(kept)
    }
  }
}

/** Put new entries in the fields that are there, first in those that have lost one. */
function fillShares(shares: readonly Share[], rest: Set<string>): void {
  const hasLost = ({old, entries}: Share): number => Number(entries.length < old.length)
  for (const share of shares.toSorted((left, right) => hasLost(right) - hasLost(left))) {
    const {form, slot, inSentence} = share
    if (!inSentence && !(slot.form && isNormalPriority(slot.key, rest)))
      share.entries.push(...takeEntries(form, slot.key, rest, share.entries))
  }
}

/** Take from `rest` what one field in this form can hold. `present` are the entries that this field has already. */
function takeEntries(form: Form, key: FieldKey, rest: Set<string>, present: readonly string[] = []): string[] {
  const held = [...rest].filter((entry) => form.spell(key, entry) !== undefined)
  // An id with a comma needs a field of its own.
  const isList =
    form.separator?.(key, [...present, ...held]) && !(key === 'after' && held.some((entry) => entry.includes(',')))
  const taken = isList ? held : held.slice(0, present.length > 0 ? 0 : 1)
  for (const entry of taken) rest.delete(entry)
  return taken
}

function rewrite({slot, form, old, entries}: Share): Change[] {
  const {key, start, end, inner} = slot
  if (key === 'attach') return [{start, end, value: String(entries[0])}]
  const bare = entries.map((entry) => (form.shown || form.labelled ? entry.replace(/^@/, '') : entry))
  // If entries are only added, those that are there stay as they are written, also a range such as `T012-T014`.
  if (!slot.faulty && fields[key].repeats && old.every((entry, index) => entry === bare[index])) {
    const more = entries.slice(old.length).map((entry) => `${form.separator?.(key)}${form.spell(key, entry)}`)
    return more.length > 0 ? [{start: inner.end, end: inner.end, value: more.join('')}] : []
  }
  const value = spell(form, key, entries)
  // A number with no `#` or `.` around it may need one to be read as an id.
  return [
    form.leading && inner.start === start && inner.end === end
      ? {start, end, value: form.wrap(key, value)}
      : {...inner, value}
  ]
}

/** Take away a field that is made of words of the task, and keep those words. */
function removeFromWords(
  document: Document,
  task: Task,
  {slot, form, inSentence}: Share,
  unused: readonly Share[]
): Change[] {
  // `\@bo` is shown as `@bo`, and is no mention.
  if (inSentence) return [{start: slot.start, end: slot.start, value: '\\'}]
  if (!form.embedded) return []
  const note = removeFromNote(
    document,
    task,
    slot,
    unused.map((each) => each.slot)
  )
  if (note) return [note]
  throw new Error(
    `Cannot remove the dependency on ${quote(document.text.slice(slot.start, slot.end))} from the task on line ${task.position?.start.line}: it is part of a sentence, so reword that sentence in the file`
  )
}

/** A new field takes a form that the task already uses, else that of a dialect, else our brackets. */
function insertFields(document: Document, task: Task, key: FieldKey, rest: Set<string>, own: Form): Change[] {
  if (rest.size === 0) return []
  const candidates = [...(isNormalPriority(key, rest) ? [] : dialectForms(document, task, key)), own]
  const changes: Change[] = []

  for (const entry of rest) {
    const form = candidates.find((each) => each.spell(key, entry) !== undefined)
    if (!form)
      throw new TypeError(
        `Cannot write ${quote(entry)} for \`${key}\`: only the dialect \`obsidian\` has that field, as a date with no time`
      )
    const written =
      key === 'attach'
        ? String(takeEntries(form, key, rest))
        : form.wrap(key, spell(form, key, takeEntries(form, key, rest)))
    changes.push(insertField(document, task, key, form, written))
  }
  return changes
}

/** The forms of dialects in which a task can get a new field, best first. */
function dialectForms(document: Document, task: Task, key: FieldKey): Form[] {
  const {forms} = syntaxOf(document, task)
  if (forms.length === 0) return []
  const slots = slotsOf(document, task)
  const used = forms.filter((form) => slots.some((slot) => slot.form === form))
  const preferred = forms.filter((form) => form.preferred)
  // With several dialects, a task that starts with `T001` is more likely read by spec-kit than by Obsidian.
  const likely = task.numbered ? preferred.filter((form) => !form.trailing) : []
  const getsNumber = key === 'id' && !task.numbered && task.section.items.some((item) => item.numbered)
  return [
    ...forms.filter((form) => form.leading && getsNumber),
    ...[...used, ...likely, ...preferred].filter((form) => !form.leading && !form.embedded)
  ]
}

/** Obsidian Tasks has no sign for a normal priority. Its `🔼`, which we read as normal, is one step higher. */
export function isNormalPriority(key: FieldKey, entries: Iterable<string>): boolean {
  return key === 'pri' && [...entries].some((entry) => readField({key, value: entry}).value === 3)
}

function spell(form: Form, key: FieldKey, entries: readonly string[]): string {
  return entries.map((entry) => form.spell(key, entry)).join(form.separator?.(key))
}

/** A new field can fall inside the range of a removed one, and then takes its place. */
function mergeTouching(changes: readonly Change[], removed: Change[]): Change[] {
  const free = changes.filter((change) => {
    const around = removed.find(({start, end}) => start < change.start && change.start < end)
    if (around) around.value += ` ${change.value.trim()}`
    return !around
  })
  return [...free, ...removed]
}

/** Our own fields in brackets. */
function ownForm(format: 'markdown' | 'tick'): Form {
  return {
    name: 'brackets',
    spell: (key, entry) =>
      fields[key].spellings.length === 0
        ? undefined
        : key === 'tags'
          ? encodeTags([entry], format)
          : encodeValue(entry, format),
    separator: (key) => (fields[key].list ? ', ' : undefined),
    wrap: formatField
  }
}
