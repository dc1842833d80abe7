import {say, withoutFields} from 'checklist-format/internal/base'
import {type Item, measureProgress, type Progress, type Section} from 'checklist-format/internal/model'
import type {Element, ElementContent} from 'hast'
import {fieldBadges, itemFieldBadges, stateBadge, statesOf} from './badges.js'
import {addClasses, element, text} from './element.js'
import type {Settings} from './options.js'
import type {Urls} from './project.js'
import {isField, type Page, type Row} from './read.js'

/** Where `persist` adds to what is rendered. */
export interface Hooks {
  stateBadges(item: Item<Row>): Element[]
  progress(section: Section, bar: Element, counts: Element): void
}

interface Context {
  settings: Settings
  urls: Urls
  /** Only with `interactive`. */
  references: ReadonlyMap<Item<Row>, string> | undefined
  hooks: Hooks | undefined
}

export function renderPage(page: Page, context: Context): void {
  const {settings} = context
  for (const {items} of page.sections) for (const item of items) renderItem(item, context)
  for (const [section, wrapper] of page.wrappers) addProgress(section, wrapper, context)

  for (const {paragraph, parent, values} of page.details) {
    const children = addBadges(withoutFields(paragraph.children, isField), fieldBadges(values, {settings}))
    addClasses(paragraph, ['checklist-details'])
    paragraph.children = children
    if (children.length === 0 && paragraph.tagName === 'p')
      parent.children[parent.children.indexOf(paragraph)] = text('')
  }
}

function renderItem(item: Item<Row>, {settings, urls, references, hooks}: Context): void {
  const {listItem, input} = item.node
  const states = statesOf(item, settings)
  const stateBadges = hooks?.stateBadges(item) ?? states.map((state) => stateBadge(state, settings, item.values.due))
  renderLine(item, stateBadges.concat(itemFieldBadges(item, settings, urls)), settings)

  const reference = references?.get(item)
  if (input && reference) Object.assign(input.properties, {disabled: false, dataChecklistTask: reference})

  const classes = [item.group ? 'checklist-group' : 'checklist-task']
  if (item.done) classes.push('checklist-done')
  for (const state of states) classes.push(`checklist-${state}`)
  addClasses(listItem, classes)
  if (listItem.properties.dataChecklistState) listItem.properties.dataChecklistState = undefined
}

function renderLine({inTable, node}: Item<Row>, badges: readonly Element[], {wording}: Settings): void {
  const {line, length, input, content, hasText} = node
  if (inTable && input) {
    input.properties.dataChecklistState = undefined
    line.children = addBadges(content, badges)
    return
  }

  const words = hasText ? content : [...content, text(say(wording.untitled, {}))]
  if (input) words.unshift(input)
  // The label is the box's name, so a screen reader says the text once, and without badges or subtasks.
  const head = element(input ? 'label' : 'span', {className: ['checklist-text']}, words)
  const before = input ? line.children.slice(0, line.children.indexOf(input)).filter(({type}) => type !== 'text') : []
  line.children = addBadges([...before, head], badges).concat(line.children.slice(length))
}

function addProgress(section: Section<Row>, wrapper: Element, {settings: {count, wording}, hooks}: Context): void {
  const progress = measureProgress(section.items, count ?? undefined)
  if (progress.total === 0) return
  const values = describeProgress(section, progress)
  const bar = element('progress', {max: values.total, value: values.done, ariaLabel: say(wording.progress, values)}, [])
  // With a `dir` of their own, these words do not decide the direction of a checklist that has `dir="auto"`.
  const counts = element('span', {className: ['checklist-counts'], dir: 'auto'}, [text(say(wording.counts, values))])
  hooks?.progress(section, bar, counts)
  wrapper.children.unshift(
    text('\n'),
    element('p', {className: ['checklist-progress']}, [bar, text(' '), counts]),
    text('\n')
  )
}

/** The values of the phrases `progress` and `counts`. */
export function describeProgress(
  {title}: Section,
  {done, total, percent}: Progress
): Record<'title' | 'done' | 'total' | 'percent', string> {
  return {title, done: String(done), total: String(total), percent: String(percent)}
}

function addBadges(nodes: ElementContent[], badges: readonly Element[]): ElementContent[] {
  for (const badge of badges) nodes.push(text(' '), badge)
  return nodes
}
