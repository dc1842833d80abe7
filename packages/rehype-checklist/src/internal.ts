// The steps of the plugin, for the command, which links many pages between them. No public API.
import type {Item} from 'checklist-format/internal/model'
import type {Settings} from './options.js'
import {linkTasks, type Urls} from './project.js'
import type {Page, Row} from './read.js'
import {renderPage as render} from './render.js'

export {type Settings, toSettings} from './options.js'
export {type Page, readPage} from './read.js'

const urlsOf = new WeakMap<Page, Urls>()

export function nameTasks(page: Page, settings: Settings): void {
  urlsOf.set(page, linkTasks(page, settings))
}

export function renderPage(
  page: Page,
  settings: Settings,
  references: ReadonlyMap<Item<Row>, string>,
  linkElsewhere: (item: Item) => string | undefined
): void {
  const urls: Urls = urlsOf.get(page) ?? new Map()
  for (const {dependencies} of page.sections.flatMap(({items}) => items))
    for (const {target} of dependencies) if (target && !urls.has(target)) urls.set(target, linkElsewhere(target))
  render(page, {settings, urls, references, hooks: undefined})
}
