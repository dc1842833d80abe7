import {specification} from '../base/constants.js'
import {titleToId} from '../base/names.js'
import type {TextProblem} from '../base/problems.js'
import {quote} from '../base/quote.js'
import {type FieldKey, type FieldValues, fields} from '../fields/table.js'
import {assignIds} from '../model/ids.js'
import {addItem, createSection, type Item, itemsIn, placeOf, type Section} from '../model/item.js'
import {isRequired, tagsOf} from '../model/state.js'
import {checklistFields, itemFields} from './keys.js'
import type {Checklist, ChecklistItem} from './types.js'
import {toJsonValue} from './values.js'

/**
 * Convert sections to Checklist JSON, and add what it cannot hold to `problems`.
 *
 * @param defaults The author, dates and tags of the file.
 * @param title If given, the result is one checklist with this title, in which each section is a group.
 */
export function toChecklists(
  sections: readonly Section[],
  defaults: FieldValues,
  problems: TextProblem[],
  title?: string
): Checklist[] {
  return title === undefined
    ? sectionsToJson(sections, defaults, problems)
    : documentToJson(sections, title, defaults, problems)
}

function sectionsToJson(sections: readonly Section[], defaults: FieldValues, problems: TextProblem[]): Checklist[] {
  reportLeftOut(sections, problems)
  return sections.map((section) => {
    const idOf = (item: Item): string | undefined => (item.section === section ? item.id : undefined)
    return checklistToJson(section, {...defaults, ...section.values}, idOf, problems)
  })
}

function documentToJson(
  sections: readonly Section[],
  title: string,
  defaults: FieldValues,
  problems: TextProblem[]
): Checklist[] {
  if (sections.length === 0) return []
  reportFields(itemsIn({sections}), itemFields, 'task', problems)
  const document = createSection(titleToId(title), title)

  for (const section of sections) {
    const required = section.items.filter(isRequired)
    const {id, tags} = section.values
    Object.assign(addItem(document, undefined, undefined, section.inner[0]?.position), {
      group: true,
      text: section.title,
      notes: section.desc,
      done: required.length > 0 && required.every((item) => item.done),
      values: {id, tags},
      fields: section.fields,
      inner: section.inner
    })
    for (const {key, position} of section.fields) {
      if (key === 'id' || key === 'tags') continue
      problems.push({
        ruleId: 'left-out',
        reason: `Unexpected \`${key}\` on a section, expected it in the front matter where the file is one checklist; the JSON leaves it out`,
        place: position
      })
    }
  }

  const ids = new Map<Item, string>()
  assignIds(document.inner, problems, (item, id) => ids.set(item, id))
  return [checklistToJson(document, defaults, (item) => ids.get(item), problems)]
}

type IdOf = (item: Item) => string | undefined

// The order of keys is that of the specification. Any other field with a JSON key comes after those named here.
const checklistOrder = inOrder(checklistFields, ['created', 'modified', 'author', 'tags'])
const beforeNotes: FieldKey[] = ['pri', 'due', 'tags', 'assignee']
const afterNotes = inOrder(itemFields, []).filter((key) => !beforeNotes.includes(key))

/** The id is not among these keys, because it is written even where no field sets it. */
function inOrder(keys: readonly FieldKey[], first: readonly FieldKey[]): FieldKey[] {
  return [...new Set([...first, ...keys])].filter((key) => key !== 'id')
}

function checklistToJson(section: Section, values: FieldValues, idOf: IdOf, problems: TextProblem[]): Checklist {
  const json = {
    $spec: specification,
    id: section.id,
    title: section.title,
    ...(section.desc && {desc: section.desc})
  } as const
  addFields(json, checklistOrder, {...values, tags: values.tags && [...new Set(values.tags)]}, section, problems)
  return {...json, items: section.inner.map((item) => itemToJson(item, idOf, problems))}
}

function itemToJson(item: Item, idOf: IdOf, problems: TextProblem[]): ChecklistItem {
  const tags = tagsOf(item)
  const values =
    tags.length > 0 || item.values.tags || item.values.after
      ? {
          ...item.values,
          tags: tags.length > 0 ? tags : undefined,
          after: item.values.after && afterToJson(item, idOf, problems)
        }
      : item.values
  const json: ChecklistItem = {id: idOf(item) as string, text: item.text}
  if (item.done) json.done = true
  addFields(json, beforeNotes, values, item, problems)
  if (item.notes) json.notes = item.notes
  addFields(json, afterNotes, values, item, problems)
  if (item.inner.length > 0) json.items = item.inner.map((child) => itemToJson(child, idOf, problems))
  return json
}

function addFields(
  json: object,
  keys: readonly FieldKey[],
  values: FieldValues,
  owner: Item | Section,
  problems: TextProblem[]
): void {
  for (const key of keys) {
    if (values[key] === undefined) continue
    const {value: held, lost} = toJsonValue(key, values)
    if (held !== undefined) (json as Record<string, unknown>)[fields[key].json as string] = held
    if (lost)
      problems.push({
        ruleId: 'left-out',
        reason: `Unexpected ${quote(lost)} for \`${key}\`, expected ${held === undefined ? 'a value' : 'the one value'} that Checklist 1.0 can hold; the JSON leaves it out`,
        place: owner.fields.findLast((field) => field.key === key)?.position ?? placeOf(owner, key)
      })
  }
}

function afterToJson(item: Item, idOf: IdOf, problems: TextProblem[]): string[] {
  return item.dependencies.flatMap(({id: written, target, fault, place}) => {
    const id = target && idOf(target)
    if (id === undefined && (target || fault === 'elsewhere'))
      problems.push({
        ruleId: 'external-after',
        reason: `Unexpected \`after\` to ${quote(written)} in another checklist, expected a task of the same checklist; the JSON leaves it out`,
        place
      })
    return id ?? []
  })
}

/** Warn of the fields that JSON has no key for. There is one message for each key, because a vault has dates on most tasks. */
function reportLeftOut(sections: readonly Section[], problems: TextProblem[]): void {
  const items = itemsIn({sections})
  reportFields(items, itemFields, 'task', problems)
  reportFields(sections, checklistFields, 'checklist', problems)
}

function reportFields(
  owners: ReadonlyArray<Item | Section>,
  exported: readonly FieldKey[],
  noun: string,
  problems: TextProblem[]
): void {
  const found = new Map<FieldKey, Set<Item | Section>>()
  for (const owner of owners)
    for (const {key} of owner.fields)
      if (!exported.includes(key) && fields[key].json !== false)
        found.set(key, (found.get(key) ?? new Set()).add(owner))

  for (const [key, all] of found) {
    const [first] = all
    const expected = fields[key].date && noun === 'task' ? 'the due date' : 'the fields'
    problems.push({
      ruleId: 'left-out',
      reason: `Unexpected \`${key}\` on ${all.size === 1 ? `a ${noun}` : `${all.size} ${noun}s`}, expected only ${expected} that Checklist 1.0 can hold; the JSON leaves it out`,
      place: first && placeOf(first, key)
    })
  }
}
