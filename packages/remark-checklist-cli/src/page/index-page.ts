import {readFileSync, statSync} from 'node:fs'
import {join} from 'node:path'
import type {Item} from 'checklist-format/internal/model'
import {createLinks, dashboardTitle, type WordingOptions} from 'checklist-views/internal/page'
import {note} from '../output/failure.js'
import type {Run} from '../output/run.js'
import type {Folder} from '../write/folder.js'
import {generator, toDashboardPage} from './dashboard.js'
import {urlBetween} from './names.js'
import type {PageOptions} from './options.js'
import type {Site, SitePage} from './site.js'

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
  options: Pick<PageOptions, 'out' | 'title' | 'dir'> & WordingOptions,
  run: Run
): Index | undefined {
  const own = site.pages.find(({name}) => name.toLowerCase() === 'index.html')
  // Other pages must neither link to an unlisted index nor show its title.
  if (own) return own.file.draft ? undefined : own.content && {name: own.name, title: own.content.title}
  if (site.isOneFile || site.files.length === 0) return
  const name = folder.reserve('index', '.html')

  if (isForeign(join(folder.root, name))) {
    const reason = 'Kept, because this file is not a dashboard. Delete it if you want a dashboard here'
    return {name, title: 'Index', write: () => note(run, join(String(options.out), name), reason)}
  }

  const {title, lang, wording} = options

  function write(pages: readonly SitePage[]): void {
    const model = site.modelOf(pages.flatMap(({file}) => (file.draft ? [] : file)))
    const links = createLinks(model, (file) => {
      const page = site.pageOf(file)
      return page && urlBetween(name, page.name)
    })

    /** The links of views have the default prefix, which `--prefix` may have replaced. */
    function task(item: Item): string | undefined {
      const anchor = site.anchorOf(item)
      const url = links.task(item)
      return anchor && url ? url.replace(/#.*/, `#${encodeURIComponent(anchor)}`) : url
    }
    folder.write(name, toDashboardPage({model}, {title, lang, wording, links: {...links, task}}, options.dir))
  }
  return {name, title: dashboardTitle(options), write}
}

function isForeign(path: string): boolean {
  const isFile = statSync(path, {throwIfNoEntry: false})?.isFile()
  return Boolean(isFile) && !readFileSync(path, 'utf8').includes(`content="${generator}"`)
}
