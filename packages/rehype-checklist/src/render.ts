import {createNamer, type Item, measureProgress, type Section, say, withoutFields} from 'checklist-format/internal'
import type {Element, ElementContent} from 'hast'
import {checklistBadges, itemBadges, statesOf} from './badges.js'
import {addClasses, element, text} from './element.js'
import type {Settings} from './options.js'
import {isField, type Page, type Row} from './read.js'

export function renderPage(page: Page, settings: Settings, references: ReadonlyMap<Item<Row>, string>): void {
  const name = createNamer(page.ids)
  const items = page.sections.flatMap((section) => section.items)
  const linkTo = ({node}: Item<Row>): string =>
    `#${encodeURIComponent((settings.clobberPrefix ?? '') + node.listItem.properties.id)}`

  for (const {id, section, node} of items) {
    node.listItem.properties.id ??= name(
      (settings.prefix ?? 'checklist-') + `${section.id}-${id}`.replace(/[^\p{L}\p{M}\p{N}_-]+/gu, '-')
    )
  }
  for (const item of items) renderItem(item, itemBadges(item, settings, linkTo), settings, references.get(item))
  for (const [section, wrapper] of page.wrappers) addProgress(section, wrapper, settings)

  for (const {paragraph, parent, values} of page.details) {
    const children = [...withoutFields(paragraph.children, isField), ...spaced(checklistBadges(values, settings))]
    addClasses(paragraph, ['checklist-details'])
    paragraph.children = children
    if (children.length === 0) parent.children[parent.children.indexOf(paragraph)] = text('')
  }
}

function renderItem(item: Item<Row>, badges: Element[], settings: Settings, reference: string | undefined): void {
  const {listItem, line, length, input, content, hasText} = item.node
  const words = element(
    'span',
    {className: ['checklist-text']},
    hasText ? content : [...content, text(say(settings.wording.untitled, {}))]
  )

  if (input && reference) Object.assign(input.properties, {disabled: false, dataChecklistTask: reference})
  // The label is the box's name, so a screen reader says the text once, and without badges or subtasks.
  const head = input ? element('label', {className: ['checklist-label']}, [input, text(' '), words]) : words
  line.children = [head, ...spaced(badges), ...line.children.slice(length)]

  const states = [...(item.done ? ['done'] : []), ...statesOf(item, settings)]
  addClasses(listItem, [
    item.group ? 'checklist-group' : 'checklist-task',
    ...states.map((state) => `checklist-${state}`)
  ])
  listItem.properties.dataChecklistState = undefined
}

function addProgress(section: Section<Row>, wrapper: Element, {count, wording}: Settings): void {
  const {done, total, percent} = measureProgress(section.items, count ?? undefined)
  if (total === 0) return
  const values = {title: section.title, done: String(done), total: String(total), percent: String(percent)}
  const bar = element('progress', {max: values.total, value: values.done, ariaLabel: say(wording.progress, values)}, [])
  const counts = element('span', {className: ['checklist-counts'], dir: 'auto'}, [text(say(wording.counts, values))])
  wrapper.children.unshift(
    text('\n'),
    element('p', {className: ['checklist-progress']}, [bar, text(' '), counts]),
    text('\n')
  )
}

function spaced(badges: readonly Element[]): ElementContent[] {
  return badges.flatMap((badge) => [text(' '), badge])
}
