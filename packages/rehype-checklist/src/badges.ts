import {describeRecurrence} from 'checklist-format'
import {
  decodeValue,
  type FieldValues,
  type Item,
  isBlocked,
  isOverdue,
  isScriptUrl,
  priorityNames,
  say,
  stateTags
} from 'checklist-format/internal'
import type {Element, ElementContent, Properties} from 'hast'
import {element, isElement, text} from './element.js'
import type {Settings} from './options.js'
import type {Row} from './read.js'

export type State = 'optional' | 'in-progress' | 'cancelled' | 'blocked' | 'overdue'

export function statesOf(item: Item, {today}: Settings): State[] {
  const states: State[] = []
  if (isOverdue(item, today ?? undefined)) states.push('overdue')
  if (isBlocked(item)) states.push('blocked')
  if (item.status) states.push(item.status)
  if (item.optional) states.push('optional')
  return states
}

/** `linkTo` gives the URL of a task. */
export function itemBadges(item: Item<Row>, settings: Settings, linkTo: (item: Item<Row>) => string): Element[] {
  const {wording} = settings
  const {pri, due, assignee, recur, after, tags} = item.values
  const badges = statesOf(item, settings).map((state) =>
    badge(state, say(wording[state === 'in-progress' ? 'inProgress' : state], {}))
  )
  const priority = pri && priorityNames[pri - 1]

  if (priority) badges.push(badge(`priority-${priority}`, say(wording[priority], {})))
  if (due) badges.push(badge('due', say(wording.due, {date: due}), 'time', {dateTime: due}))
  if (recur) badges.push(badge('recur', say(wording.recur, {description: describeRecurrence(recur), rule: recur})))
  if (assignee) {
    const person = settings.assignee?.(assignee)
    badges.push(link('assignee', say(wording.assignee, {name: person?.name || assignee}), person?.url))
  }
  if (after)
    badges.push(
      link(
        'after',
        say(wording.after, {task: item.after ? shorten(item.after.text) : after}),
        item.after && linkTo(item.after)
      )
    )

  for (const field of item.node.attachments) badges.push(attachmentBadge(field, settings))
  return tags
    ? badges.concat(
        tagBadges(
          tags.filter((tag) => !stateTags.has(tag)),
          settings
        )
      )
    : badges
}

export function checklistBadges({author, created, modified, tags}: FieldValues, settings: Settings): Element[] {
  const {wording} = settings
  return [
    ...(author ? [badge('author', say(wording.author, {name: author}))] : []),
    ...(created ? [badge('created', say(wording.created, {date: created}), 'time', {dateTime: created})] : []),
    ...(modified ? [badge('modified', say(wording.modified, {date: modified}), 'time', {dateTime: modified})] : []),
    ...tagBadges(tags, settings)
  ]
}

function tagBadges(tags: readonly string[] | undefined, {wording}: Settings): Element[] {
  return [...new Set(tags)].map((tag) => badge('tag', say(wording.tag, {tag})))
}

function attachmentBadge(field: Element, {wording}: Settings): Element {
  const name = decodeValue(String(field.properties.dataChecklistValue ?? ''))
  const words = say(wording.attach, {name})
  const [anchor] = field.children
  // In MDX, a host may have made the link a JSX element.
  if (anchor && anchor.type !== 'element' && 'children' in anchor) {
    return {...badge('attach', ''), children: [{...(anchor as object), children: [text(words)]} as ElementContent]}
  }

  const properties = isElement(anchor, 'a') ? anchor.properties : {}
  const url = typeof properties.href === 'string' ? properties.href : undefined
  // Browsers do not navigate to a data URI, but do save one.
  return link('attach', words, url, {...properties, ...(url?.startsWith('data:') && {download: name})})
}

function link(kind: string, words: string, url: string | null | undefined, properties?: Properties): Element {
  return url && !isScriptUrl(url) ? badge(kind, words, 'a', {...properties, href: url}) : badge(kind, words)
}

function badge(kind: string, words: string, tagName = 'span', properties: Properties = {}): Element {
  properties.className = ['checklist-badge', `checklist-badge-${kind}`]
  return element(tagName, properties, [text(words)])
}

function shorten(value: string): string {
  const characters = [...value.slice(0, 200)]
  return characters.length > 60 ? `${characters.slice(0, 59).join('').trimEnd()}…` : value
}
