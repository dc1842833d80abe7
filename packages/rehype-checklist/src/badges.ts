import {distinctPeople, isScriptUrl, type Phrase, say} from 'checklist-format/internal/base'
import {dayNumberOf} from 'checklist-format/internal/dates'
import {
  decodeValue,
  entriesOf,
  type FieldKey,
  type FieldValues,
  fieldKeys,
  fields,
  priorityNames,
  stateTags
} from 'checklist-format/internal/fields'
import {type Item, isBlocked, isOpen, isOverdue, splitPath} from 'checklist-format/internal/model'
import {describeRecurrence} from 'checklist-format/internal/recurrence'
import type {Element, ElementContent, Properties} from 'hast'
import {element, isElement, text} from './element.js'
import {describeLate} from './language.js'
import type {Settings, Wording} from './options.js'
import type {Urls} from './project.js'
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

interface Context {
  settings: Settings
  item?: Item<Row>
  urls?: Urls
}

const keysInOrder = fieldKeys
  .filter((key) => fields[key].badge)
  .sort((left, right) => Number(fields[left].badge?.turn) - Number(fields[right].badge?.turn))

/** The fields whose badges need more than their value put into a phrase. */
const special: {[Key in FieldKey]?: (value: NonNullable<FieldValues[Key]>, context: Context) => Element | Element[]} = {
  pri(value, {settings}) {
    const name = priorityNames[value - 1] ?? 'normal'
    return badge(`priority-${name}`, say(settings.wording[name], {}))
  },
  recur: (rule, {settings}) =>
    badge('recur', say(settings.wording.recur, {description: describeRecurrence(rule), rule})),
  assignee: (names, {settings}) =>
    distinctPeople(names).map((name) => {
      const person = settings.assignee?.(name)
      return link('assignee', say(settings.wording.assignee, {name: person?.name || name}), person?.url)
    }),
  after: (_, {settings, item, urls}) =>
    (item?.dependencies ?? []).map(({id, target, fault}) =>
      link(
        target && !isOpen(target) ? 'after checklist-badge-met' : 'after',
        say(settings.wording.after, {task: target ? shorten(target.text) || say(settings.wording.draft, {}) : id}),
        target ? urls?.get(target) : fault === 'elsewhere' ? toRelativeUrl(id) : undefined
      )
    ),
  attach: (_, {settings, item}) => (item?.node.attachments ?? []).map((field) => attachmentBadge(field, settings)),
  tags: (tags, {settings, item}) =>
    [...new Set(tags)]
      .filter((tag) => !item || !stateTags.has(tag))
      .map((tag) => badge('tag', say(settings.wording.tag, {tag})))
}

export function stateBadge(state: State, {wording, lang, today}: Settings, due?: string): Element {
  const days = state === 'overdue' && lang && due && today ? dayNumberOf(today) - dayNumberOf(due) : 0
  if (days > 0) return badge(state, describeLate(days, wording.daysLate, lang))
  return badge(state, say(wording[state === 'in-progress' ? 'inProgress' : state], {}))
}

export function itemFieldBadges(item: Item<Row>, settings: Settings, urls: Urls): Element[] {
  // Attachments are kept as elements, so an empty list stands in for their value.
  const values = item.node.attachments.length > 0 ? {...item.node.badged, attach: []} : item.node.badged
  return fieldBadges(values, {settings, item, urls})
}

export function fieldBadges(values: FieldValues, context: Context): Element[] {
  let badges: Element[] = []
  for (const key of keysInOrder) {
    if (values[key] === undefined) continue
    const create = special[key] as ((value: unknown, context: Context) => Element | Element[]) | undefined
    badges = badges.concat(
      create?.(values[key], context) ?? entriesOf(values, key).map((entry) => plainBadge(key, entry, context.settings))
    )
  }
  return badges
}

function plainBadge(key: FieldKey, entry: unknown, {wording, formatDate}: Settings): Element {
  const {date, show} = fields[key]
  const value = show?.(entry) ?? String(entry)
  const words = say(wording[key as keyof Wording] as Phrase<string>, date ? {date: formatDate(value)} : {name: value})
  return date ? badge(key.replace(/[A-Z]/g, '-$&').toLowerCase(), words, 'time', {dateTime: value}) : badge(key, words)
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

export function badge(kind: string, words: string, tagName = 'span', properties: Properties = {}): Element {
  properties.className = ['checklist-badge', ...`checklist-badge-${kind}`.split(' ')]
  return element(tagName, properties, [text(words)])
}

/** The link for a dependency such as `api.md#schema`. It is encoded so that it cannot name a scheme or another host. */
function toRelativeUrl(id: string): string {
  const {path = '', id: fragment = ''} = splitPath(id) ?? {}
  const encode = (part: string): string =>
    encodeURIComponent(part.replace(/\p{Cs}/gu, '\uFFFD')).replace(/%25(?=[\da-f]{2})/gi, '%')
  return `${path.replace(/^\/+/, '/').split('/').map(encode).join('/')}#${encode(fragment)}`
}

function shorten(value: string): string {
  const characters = [...value.slice(0, 200)]
  return characters.length > 60 ? `${characters.slice(0, 59).join('').trimEnd()}…` : value
}
