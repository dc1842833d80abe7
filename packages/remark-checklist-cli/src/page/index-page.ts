import {readFileSync, statSync} from 'node:fs'
import {join} from 'node:path'
import type {Item} from 'checklist-format/internal/model'
import type {ProjectFile} from 'checklist-format/internal/project'
import {toModel} from 'checklist-project/internal'
import {dashboardTitle} from 'checklist-views/internal/page'
import {note} from '../output/failure.js'
import type {Run} from '../output/run.js'
import type {Folder} from '../write/folder.js'
import {generator, toDashboardPage} from './dashboard.js'
import {pathName, urlBetween} from './names.js'
import type {PageOptions, Recipe} from './options.js'
import {type Site, type SitePage, urlOfTask} from './site.js'

/** The page that all others link back to. */
export interface Index {
  name: string
  title: string
  /** Only where the index is the dashboard. It takes the pages that were written. */
  write?(pages: readonly SitePage[]): void
}

/** The index is the page of a file such as `index.md`, or else the dashboard. A single named file gets none. */
export function planIndex(
  site: Site,
  folder: Folder,
  options: PageOptions,
  {base}: Recipe,
  run: Run
): Index | undefined {
  const own = site.pages.find(({name}) => name.toLowerCase() === 'index.html')
  if (own) return own.content && {name: own.name, title: own.content.title}
  if (site.drafts.length === 0 && site.pages.length < 2 && site.pages.every(({file}) => file.named)) return
  const name = folder.reserve('index', '.html')

  if (isForeign(join(folder.root, name))) {
    const reason = 'Kept, because this file is not a dashboard. Delete it if you want a dashboard here'
    return {name, title: 'Index', write: () => note(run, join(String(options.out), name), reason)}
  }

  function write(pages: readonly SitePage[]): void {
    // All messages are printed by now, so the files can take the names that readers should see.
    for (const file of new Set([...site.owners.values(), ...pages.map(({file}) => file)])) {
      file.name = pathName(file, base)
      file.draft &&= !site.pageOf(file)
    }
    const files = pages.map(({file}) => file)
    const model = toModel(files, site.owners, run.settings, Boolean(process.exitCode))
    const links = {
      task: (item: Item) => urlOfTask(site, name, item, site.owners.get(item.section), options.prefix),
      file: (file: ProjectFile) => urlBetween(name, String(site.pageOf(file)?.name))
    }
    folder.write(name, toDashboardPage({model}, {title: options.title, links}))
  }
  return {name, title: dashboardTitle(options.title), write}
}

function isForeign(path: string): boolean {
  const isFile = statSync(path, {throwIfNoEntry: false})?.isFile()
  return Boolean(isFile) && !readFileSync(path, 'utf8').includes(`content="${generator}"`)
}
