import {readFileSync, statSync} from 'node:fs'
import {join} from 'node:path'
import {generator, toDashboard} from '../dashboard/page.js'
import {note} from '../output/failure.js'
import type {Folder} from '../output/folder.js'
import {createOverview} from '../overview/overview.js'
import type {Flags} from '../program/flags.js'
import {type Site, urlBetween, urlOfTask} from './site.js'

/** Write the dashboard as the way into a site. */
export function writeIndex(
  site: Site,
  folder: Folder,
  name: string,
  flags: Flags & {out?: string; title?: string}
): void {
  const path = join(folder.root, name)
  if (
    statSync(path, {throwIfNoEntry: false})?.isFile() &&
    !readFileSync(path, 'utf8').includes(`content="${generator}"`)
  ) {
    note(flags, join(String(flags.out), name), 'Kept, as it is no dashboard; remove it to get one')
    return
  }

  const pages = site.pages.filter(({written}) => written)
  const overview = createOverview(
    pages.map(({file}) => file),
    site.fileOf,
    flags,
    {}
  )
  const text = toDashboard(overview, flags, {
    task: (item) => urlOfTask(site, name, item),
    file: (file) => urlBetween(name, String(site.pageOf.get(file)?.name))
  })
  folder.write(name, text)
}
