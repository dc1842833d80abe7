import {readFileSync, statSync} from 'node:fs'
import {join} from 'node:path'
import {type ProjectFile, toModel} from 'checklist-project/internal'
import {note} from '../output/failure.js'
import type {Run} from '../output/run.js'
import type {Folder} from '../write/folder.js'
import {generator, toDashboardPage} from './dashboard.js'
import {type Site, urlBetween, urlOfTask} from './site.js'

/** Write the dashboard as the way into a site. */
export function writeIndex(
  site: Site,
  folder: Folder,
  name: string,
  {out, title}: {out?: string; title?: string},
  run: Run
): void {
  const path = join(folder.root, name)
  if (
    statSync(path, {throwIfNoEntry: false})?.isFile() &&
    !readFileSync(path, 'utf8').includes(`content="${generator}"`)
  ) {
    note(run, join(String(out), name), 'Kept, as it is no dashboard; remove it to get one')
    return
  }

  const pages = site.pages.filter(({written}) => written)
  const model = toModel(
    pages.map(({file}) => file),
    site.fileOf,
    run.settings,
    Boolean(process.exitCode)
  )
  const text = toDashboardPage(
    {model},
    {
      title,
      links: {
        task: (item) => urlOfTask(site, name, item),
        file: (file) => urlBetween(name, String(site.pageOf.get(file as ProjectFile)?.name))
      }
    }
  )
  folder.write(name, text)
}
