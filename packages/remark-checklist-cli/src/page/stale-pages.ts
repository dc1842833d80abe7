import {closeSync, existsSync, openSync, readSync} from 'node:fs'
import {join, relative, resolve, sep} from 'node:path'
import {decodePath} from 'checklist-format/internal/model'
import type {ProjectFile} from 'checklist-project/internal'
import {note} from '../output/failure.js'
import type {Run} from '../output/run.js'
import type {Folder} from '../write/folder.js'
import {listFiles} from './find-files.js'
import {realPathOf} from './names.js'
import type {Site} from './site.js'

const metaName = 'checklist-source'
const metaPattern = new RegExp(`<meta name="${metaName}" content="([^"]+)">`)

/** The `meta` element by which a later run finds the source of a page: its path from the root of the project. */
export function sourceMeta({realPath}: ProjectFile, {settings}: Run): Record<string, string> {
  const encode = (part: string): string => encodeURIComponent(part).replaceAll("'", '%27')
  return realPath ? {[metaName]: relative(settings.root, realPath).split(sep).map(encode).join('/')} : {}
}

/** Print a note for each page of an earlier run whose source has gone, or has become a draft. */
export function noteStalePages(site: Site, folder: Folder, out: string, run: Run): void {
  const current = new Set(site.pages.map(({name}) => join(folder.root, name)))
  const drafts = new Set(site.drafts.map(({realPath}) => realPath))

  for (const path of listFiles(folder.root).sort()) {
    const source = path.endsWith('.html') && !current.has(path) ? readSource(path) : undefined
    if (source === undefined) continue
    const sourcePath = resolve(run.settings.root, source)
    const change = !existsSync(sourcePath) ? 'has gone' : drafts.has(realPathOf(sourcePath)) && 'is now a draft'
    if (change)
      note(
        run,
        join(out, relative(folder.root, path)),
        `The source of this page, \`${source}\`, ${change}. The page was kept; delete it if you no longer want to publish it`
      )
  }
}

function readSource(path: string): string | undefined {
  const start = Buffer.alloc(8192)
  try {
    const descriptor = openSync(path, 'r')
    const length = readSync(descriptor, start)
    closeSync(descriptor)
    const source = metaPattern.exec(start.toString('utf8', 0, length))?.[1]
    return source && decodePath(source)
  } catch {
    // Nothing can be said about a page that cannot be read.
    return
  }
}
