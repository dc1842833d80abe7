import {specification} from './constants.js'
import type {FieldValues} from './field-value.js'
import {assignIds, titleToId} from './ids.js'
import {addItem, createSection, type Item, isRequired, type Section, tagsOf} from './model.js'
import {placeOf} from './problems.js'
import {quote} from './quote.js'
import {toJsonRule} from './recurrence.js'
import type {Checklist, ChecklistItem, TextProblem} from './types.js'

/** One checklist for each section. `defaults` holds the author, dates and tags of the file. */
export function sectionsToJson(
  sections: readonly Section[],
  defaults: FieldValues,
  problems: TextProblem[]
): Checklist[] {
  return sections.map((section) => {
    for (const item of section.items) {
      if (!item.after || item.after.section === section) continue
      problems.push({
        ruleId: 'external-after',
        reason: `Unexpected \`after\` to ${quote(item.after.id)} in another checklist, expected a task of the same checklist; the JSON leaves it out`,
        place: placeOf(item, 'after')
      })
    }
    const idOf = (item: Item): string | undefined => (item.section === section ? item.id : undefined)
    return checklistToJson(section, {...defaults, ...section.values}, idOf, problems)
  })
}

/** One checklist for the file, in which each section is a group. */
export function documentToJson(
  sections: readonly Section[],
  title: string,
  defaults: FieldValues,
  problems: TextProblem[]
): Checklist[] {
  if (sections.length === 0) return []
  const document = createSection(titleToId(title), title)

  for (const section of sections) {
    const required = section.items.filter(isRequired)
    const {id, tags} = section.values
    Object.assign(addItem(document, undefined, undefined, section.children[0]?.position), {
      group: true,
      text: section.title,
      notes: section.desc,
      done: required.length > 0 && required.every((item) => item.done),
      values: {id, tags},
      fields: section.fields,
      children: section.children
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
  assignIds(document.children, problems, (item, id) => ids.set(item, id))
  return [checklistToJson(document, defaults, (item) => ids.get(item), problems)]
}

type IdOf = (item: Item) => string | undefined

function checklistToJson(
  section: Section,
  {created, modified, author, tags}: FieldValues,
  idOf: IdOf,
  problems: TextProblem[]
): Checklist {
  return {
    $spec: specification,
    id: section.id,
    title: section.title,
    ...(section.desc && {desc: section.desc}),
    ...(created && {created}),
    ...(modified && {modified}),
    ...(author && {author}),
    ...(tags && {tags: [...new Set(tags)]}),
    items: section.children.map((item) => itemToJson(item, idOf, problems))
  }
}

function itemToJson(item: Item, idOf: IdOf, problems: TextProblem[]): ChecklistItem {
  const {pri, due, assignee, recur, attach} = item.values
  const tags = tagsOf(item)
  const after = item.after && idOf(item.after)
  const json: ChecklistItem = {id: idOf(item) as string, text: item.text}
  if (item.done) json.done = true
  if (pri && pri !== 3) json.pri = pri
  if (due) json.due = due
  if (tags.length > 0) json.tags = tags
  if (assignee) json.assignee = assignee
  if (item.notes) json.notes = item.notes
  const rule = recur && toJsonRule(recur, due)
  if (rule) json.recur = rule
  else if (recur)
    problems.push({
      ruleId: 'left-out',
      reason: `Unexpected recurrence ${quote(recur)}, expected one that Checklist 1.0 can hold; the JSON leaves it out`,
      place: placeOf(item, 'recur')
    })
  if (after) json.after = after
  if (attach) json.attach = attach
  if (item.children.length > 0) json.items = item.children.map((child) => itemToJson(child, idOf, problems))
  return json
}
