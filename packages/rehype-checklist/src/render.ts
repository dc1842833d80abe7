import {createNamer, say, withoutFields} from 'checklist-format/internal/base'
import {type Item, measureProgress, type Section} from 'checklist-format/internal/model'
import type {Element, ElementContent} from 'hast'
import {fieldBadges, itemBadges, statesOf} from './badges.js'
import {addClasses, element, text} from './element.js'
import type {Settings} from './options.js'
import {isField, type Page, type Row} from './read.js'

/** Give an id to each task that a link may lead to. */
export function nameTasks(page: Page, {prefix}: Settings): void {
  const name = createNamer(page.ids)
  const items = page.sections.flatMap((section) => section.items)
  // A position changes as tasks come and go, so it makes an id only where a link needs one.
  const targets = new Set(items.flatMap((item) => item.dependencies.map(({target}) => target)))
  for (const {id, section, node} of items.filter((item) => item.values.id === item.id || targets.has(item))) {
    node.listItem.properties.id ??= name(
      (prefix ?? 'checklist-') + `${section.id}-${id}`.replace(/[^\p{L}\p{M}\p{N}_-]+/gu, '-')
    )
  }
}

/**
 * Render a page whose tasks are named.
 *
 * @param linkElsewhere Gives the URL of a task that is not of this page, if it has one.
 */
export function renderPage(
  page: Page,
  settings: Settings,
  references: ReadonlyMap<Item<Row>, string>,
  linkElsewhere?: (item: Item) => string | undefined
): void {
  const items = page.sections.flatMap((section) => section.items)
  const linkTo = (item: Item<Row>): string | undefined =>
    page.wrappers.has(item.section)
      ? `#${encodeURIComponent((settings.clobberPrefix ?? '') + item.node.listItem.properties.id)}`
      : linkElsewhere?.(item)

  for (const item of items) renderItem(item, itemBadges(item, settings, linkTo), settings, references.get(item))
  for (const [section, wrapper] of page.wrappers) addProgress(section, wrapper, settings)

  for (const {paragraph, parent, values} of page.details) {
    const children = addBadges(withoutFields(paragraph.children, isField), fieldBadges(values, {settings}))
    addClasses(paragraph, ['checklist-details'])
    paragraph.children = children
    if (children.length === 0 && paragraph.tagName === 'p')
      parent.children[parent.children.indexOf(paragraph)] = text('')
  }
}

function renderItem(item: Item<Row>, badges: Element[], settings: Settings, reference: string | undefined): void {
  const {listItem, line, length, input, content, hasText} = item.node
  if (input && reference) Object.assign(input.properties, {disabled: false, dataChecklistTask: reference})
  if (item.inTable && input) {
    input.properties.dataChecklistState = undefined
    line.children = addBadges(content, badges)
  } else {
    const words = hasText ? content : [...content, text(say(settings.wording.untitled, {}))]
    if (input) words.unshift(input)
    // The label is the box's name, so a screen reader says the text once, and without badges or subtasks.
    const head = element(input ? 'label' : 'span', {className: ['checklist-text']}, words)
    line.children = addBadges([head], badges).concat(line.children.slice(length))
  }

  const classes = [item.group ? 'checklist-group' : 'checklist-task']
  if (item.done) classes.push('checklist-done')
  for (const state of statesOf(item, settings)) classes.push(`checklist-${state}`)
  addClasses(listItem, classes)
  if (listItem.properties.dataChecklistState) listItem.properties.dataChecklistState = undefined
}

function addProgress(section: Section<Row>, wrapper: Element, {count, wording}: Settings): void {
  const {done, total, percent} = measureProgress(section.items, count ?? undefined)
  if (total === 0) return
  const values = {title: section.title, done: String(done), total: String(total), percent: String(percent)}
  const bar = element('progress', {max: values.total, value: values.done, ariaLabel: say(wording.progress, values)}, [])
  // With a `dir` of their own, these words do not decide the direction of a checklist that has `dir="auto"`.
  const counts = element('span', {className: ['checklist-counts'], dir: 'auto'}, [text(say(wording.counts, values))])
  wrapper.children.unshift(
    text('\n'),
    element('p', {className: ['checklist-progress']}, [bar, text(' '), counts]),
    text('\n')
  )
}

function addBadges(nodes: ElementContent[], badges: readonly Element[]): ElementContent[] {
  for (const badge of badges) nodes.push(text(' '), badge)
  return nodes
}
