import {createNamer, isRecord} from 'checklist-format/internal/base'
import {
  addItem,
  anchorPrefix,
  createSection,
  type Item,
  itemsIn,
  type ProjectFacts,
  taskAnchors
} from 'checklist-format/internal/model'
import type {Settings} from './options.js'
import type {Page, Row} from './read.js'

type ProjectDependency = NonNullable<ProjectFacts['after']>[number]

/** The URL of each task that a dependency leads to, on this page or another. */
export type Urls = Map<Item, string | undefined>

/** Give ids to the tasks that links lead to, and complete the dependencies with what the project has said about them. */
export function linkTasks(page: Page, settings: Settings): Urls {
  const prefix = settings.prefix ?? anchorPrefix
  const clobberPrefix = settings.clobberPrefix ?? ''
  const facts = new Map(itemsIn(page).map((item) => [item, takeFacts(item)]))
  const byFragment = addIds(page, facts, prefix)
  const urls: Urls = new Map()
  for (const item of byFragment.values())
    urls.set(item, `#${encodeURIComponent(clobberPrefix + item.node.listItem.properties.id)}`)

  const withPrefix = (url: string): string =>
    url.replace(`#${anchorPrefix}`, () => `#${encodeURIComponent(clobberPrefix + prefix)}`)

  function toTarget({open, text, url}: ProjectDependency): Item | undefined {
    if (open === undefined || byFragment.has(url)) return byFragment.get(url)
    const standIn = addItem(createSection('', ''), undefined, undefined, undefined)
    Object.assign(standIn, {done: !open, text: text ?? ''})
    urls.set(standIn, url && withPrefix(url))
    return standIn
  }

  for (const [item, {after = []}] of facts) {
    // A number that several tasks have is there once for each of them.
    item.dependencies = item.dependencies.flatMap((dependency, index, all) => {
      const known = after.filter(({id}) => id === dependency.id)
      if (known.length === 0) return dependency
      if (all[index - 1]?.id === dependency.id) return []
      return known.map((found) => ({...dependency, target: toTarget(found) as Item<Row>, fault: undefined}))
    })
  }

  for (const {properties} of page.taskLinks) {
    properties.href = withPrefix(String(properties.href))
    properties.dataChecklistLink = undefined
  }
  return urls
}

/** Returns the tasks that have an id, by the fragment that they would have with the default prefix. */
function addIds(page: Page, facts: Map<Item<Row>, ProjectFacts>, prefix: string): Map<string | undefined, Item<Row>> {
  const name = createNamer(page.ids)
  const anchors = taskAnchors(page.sections)
  const byFragment = new Map<string | undefined, Item<Row>>()

  for (const [item, {anchor: promised}] of facts) {
    const anchor = promised ?? anchors.get(item)
    if (anchor) byFragment.set(`#${encodeURIComponent(anchor)}`, item)
    // An id from the host serves this page, but other pages cannot know it.
    if (anchor && (promised || !item.node.listItem.properties.id))
      addId(item, name(prefix + anchor.slice(anchorPrefix.length)))
    // Obsidian links to a block as `#^id`.
    const block = item.values.blockId && `^${item.values.blockId.toLowerCase()}`
    if (block && name(block) === block) addId(item, block)
  }
  return byFragment
}

/** An element has room for one id, so a second goes on the box. */
function addId({node: {listItem, input}}: Item<Row>, id: string): void {
  const free = [listItem, input].find((node) => node && !node.properties.id)
  if (free) free.properties.id = id
}

/** Read and remove the attribute. Raw HTML can hold anything in it, so what has another shape is ignored. */
function takeFacts({node: {holder}}: Item<Row>): ProjectFacts {
  const json = holder.properties.dataChecklistProject
  if (json === undefined) return {}
  holder.properties.dataChecklistProject = undefined
  try {
    const {anchor, after} = JSON.parse(String(json))
    return {anchor: toText(anchor), after: Array.isArray(after) ? after.filter(isRecord).map(toDependency) : []}
  } catch {
    return {}
  }
}

function toDependency({id, open, text, url}: Record<string, unknown>): ProjectDependency {
  return {id: String(id), open: typeof open === 'boolean' ? open : undefined, text: toText(text), url: toText(url)}
}

function toText(value: unknown): string | undefined {
  return typeof value === 'string' ? value.replace(/\p{Cs}/gu, '\uFFFD') : undefined
}
