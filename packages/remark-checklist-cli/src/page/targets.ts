import {readFileSync, realpathSync, statSync} from 'node:fs'
import {dirname, extname, join, relative, resolve, sep} from 'node:path'
import {decodePath} from 'checklist-format/internal/model'
import {formatOfPath, isOutside} from 'checklist-project/internal'
import {failOnFile} from '../output/failure.js'
import type {Run} from '../output/run.js'
import type {Folder} from '../write/folder.js'
import type {Site, SitePage} from './site.js'

/** Where a link leads in the folder of `--out`, or else what was expected of it. */
export type Target = {name: string; page?: SitePage | undefined} | {name?: undefined; expected: string}

/** What the paths in the links of a site mean. */
export interface Targets {
  /** `attached` is whether the file itself is wanted, even if it is Markdown. */
  find(from: SitePage, path: string, attached: boolean): Target
  /** Copy the files that were found. */
  copy(): void
}

const pageEndings = ['.md', '.mdx', '.markdown']
const folderPages = ['index', 'README', 'readme', 'Readme'].flatMap((stem) =>
  pageEndings.map((ending) => stem + ending)
)

/** @param index The name of the page that stands for the whole folder, if there is one. */
export function createTargets(
  site: Site,
  folder: Folder,
  paths: readonly string[],
  index: string | undefined,
  {settings}: Run
): Targets {
  const patterns = paths.length > 0 ? paths : (settings.files ?? [])
  const roots = [...new Set(patterns.flatMap((pattern) => folderOf(pattern) ?? []))]
  const project = settings.root
  const base = realPathOf(folder.base) ?? folder.base
  const pages = new Map(site.pages.map((page) => [page.input.realPath, page]))
  const outputs = new Map(site.pages.map((page) => [join(folder.root, page.name), page]))
  const copies = new Map<string, string>()

  function findPage(path: string): SitePage | undefined {
    const real = realPathOf(path)
    const page = (real && pages.get(real)) || outputs.get(real ?? path)
    if (page || (real && statSync(real).isFile())) return page
    // Sites let a link leave out the extension, name the page to come, or name a folder.
    const stem = path.replace(/\.html$/, '')
    const others = [
      ...pageEndings.map((ending) => stem + ending),
      ...(real ? folderPages.map((name) => join(real, name)) : [])
    ]
    return others.map((other) => pages.get(realPathOf(other) ?? other)).find(Boolean)
  }

  function findFile(real: string, attached: boolean): Target {
    const stats = statSync(real)
    if (index && (real === base || roots.includes(real))) return {name: index}
    const root = roots.find((root) => !isOutside(relative(root, real)))
    if (!root) return {expected: 'a file inside the folder of the inputs, as no other is copied'}
    if (!stats.isFile()) return {expected: 'a file, or a folder with an `index.md` or `README.md`'}
    if (relative(root, real).split(sep).includes('.git')) return {expected: 'a file outside `.git`'}
    // What was ignored or not named is not to be published by the way.
    if (!attached && (formatOfPath(real) ?? 'json') !== 'json')
      return {expected: 'one of the inputs, as no other gets a page'}

    const place = relative(isOutside(relative(base, real)) ? root : base, real)
    if (join(folder.root, place) === real) return {name: place}
    const extension = extname(place)
    const name = copies.get(real) ?? folder.reserve(place.slice(0, place.length - extension.length), extension)
    copies.set(real, name)
    folder.protect(real)
    return {name}
  }

  return {
    find({input}, written, attached) {
      const own = [input.realPath, input.path].map((path) => (path ? dirname(path) : '.'))
      // As on GitHub, a path may start at the root of the project.
      const folders = written.startsWith('/') ? [project, ...roots] : own
      const candidates = folders.flatMap((from) =>
        [decodePath(written), written].map((path) => resolve(join(from, path)))
      )
      for (const path of new Set(candidates)) {
        const page = findPage(path)
        if (page) return {name: page.name, page}
        const real = realPathOf(path)
        if (real) return findFile(real, attached)
        if (index && roots.includes(dirname(path)) && path.endsWith(sep + index)) return {name: index}
      }
      return {expected: 'a file that exists'}
    },
    copy() {
      for (const [real, name] of copies) {
        try {
          folder.write(name, readFileSync(real))
        } catch (error) {
          failOnFile(relative('.', real), error)
        }
      }
    }
  }
}

/** The folder that an argument opens to copying: itself, that of a file, or where a glob starts. */
function folderOf(pattern: string): string | undefined {
  const real = pattern === '-' ? undefined : realPathOf(pattern)
  if (real) return statSync(real).isDirectory() ? real : realPathOf(dirname(pattern))
  if (!/[*?[{(]/.test(pattern)) return
  let start = dirname(pattern)
  while (/[*?[{(]/.test(start) && !realPathOf(start)) start = dirname(start)
  return realPathOf(start)
}

function realPathOf(path: string): string | undefined {
  try {
    return realpathSync(path)
  } catch {
    return undefined
  }
}
