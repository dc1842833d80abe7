import {say} from 'checklist-format/internal/base'
import {type Item, isOverdue, itemsIn, type Section, stateOf, toProgress} from 'checklist-format/internal/model'
import type {Element} from 'hast'
import {type State, stateBadge, statesOf} from '../badges.js'
import {element, text} from '../element.js'
import type {Settings} from '../options.js'
import type {Row} from '../read.js'
import {describeProgress, type Hooks} from '../render.js'
import type {Reading} from '../transform.js'
import {type Names, whileBlocked, whileNotDone, whileOpen} from './conditions.js'
import {createKeys, digest} from './keys.js'
import {countedAmong, followCount, followFirst, toTally} from './live-text.js'
import {followSummary, type SummaryOptions} from './summary.js'

/** Add the attributes that `rehype-checklist/client` reads. Returns what `renderPage` needs to add the rest. */
export function markUpPage({page, outline, summary, file, settings}: Reading): Hooks {
  const names = nameBoxes(createKeys(page.sections, outline))

  if (names.size > 0) outline.lastWrapper?.children.push(text('\n'), resetButton(settings))

  const options = file?.data?.checklistSummaryOptions as SummaryOptions | undefined
  followSummary(summary, itemsIn(page), {headings: outline.headings, names, options})

  return {
    stateBadges: (item) => followStates(item, names, settings),
    progress: (section, bar, counts) => followProgress(section, bar, counts, names, settings)
  }
}

/** A cancelled task cannot be ticked, and gets no name. */
function nameBoxes(keys: ReadonlyMap<Item<Row>, string>): Names {
  const boxes = [...keys]
    .filter(([item]) => item.status !== 'cancelled')
    .map(([item, key]) => ({item, value: `${stateOf(item)} ${key}`}))
  // One web page can show several documents, such as imported MDX files, so names differ from document to document.
  const document = digest(boxes.map(({value}) => value)).slice(-4)
  const names = new Map<Item, string>()

  for (const [index, {item, value}] of boxes.entries()) {
    const name = document + index.toString(36)
    const {properties} = item.node.input as Element
    names.set(item, name)
    properties.dataChecklistTick = `${name} ${value}`
    // React would take `checked={false}` as an order to keep the box empty.
    if (!item.done) delete properties.checked
  }
  return names
}

/** Make the classes of an item follow the ticks. Returns a badge for each state that it has or can get. */
function followStates(item: Item<Row>, names: Names, settings: Settings): Element[] {
  const open = whileOpen(item, names)
  const states = statesOf(item, settings)
  const conditions: Partial<Record<State, string>> = {
    overdue: isOverdue({...item, done: false}, settings.today ?? undefined) ? open : '',
    blocked: whileBlocked(item, names),
    'in-progress': item.status === 'in-progress' && !item.done ? open : ''
  }
  Object.assign(item.node.listItem.properties, {
    dataChecklistOpen: whileNotDone(item, names) || undefined,
    dataChecklistLate: conditions.overdue || undefined,
    dataChecklistWaits: conditions.blocked || undefined
  })

  const possible = (Object.keys(conditions) as State[]).filter((state) => conditions[state])
  return [...new Set([...possible, ...states])].map((state) => {
    const badge = stateBadge(state, settings, item.values.due)
    const condition = conditions[state]
    const words = badge.children.map((node) => (node.type === 'text' ? node.value : ''))
    return condition ? followFirst(badge, [condition], words, states.includes(state) ? 0 : -1) : badge
  })
}

function followProgress(section: Section, bar: Element, counts: Element, names: Names, settings: Settings): void {
  const tally = toTally(countedAmong(section.items, settings.count), names)
  bar.properties.dataChecklistCount = tally.names.join(',')
  followCount(counts, tally, (done) =>
    say(settings.wording.counts, describeProgress(section, toProgress(done, tally.names.length)))
  )
}

/** The script shows it once there is something to reset. */
function resetButton({wording}: Settings): Element {
  const properties = {type: 'button', className: ['checklist-reset'], dir: 'auto', hidden: true}
  return element('button', properties, [text(say(wording.reset, {}))])
}
