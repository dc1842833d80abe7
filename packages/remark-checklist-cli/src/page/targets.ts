import {readFileSync, statSync} from 'node:fs'
import {dirname, extname, join, relative, resolve, sep} from 'node:path'
import {decodePath} from 'checklist-format/internal/model'
import {decode, findUp, formatOfPath, isOutside, type Settings} from 'checklist-project/internal'
import {readMarks} from 'mdast-util-checklist/internal/matter'
import {failOnFile} from '../output/failure.js'
import type {Folder} from '../write/folder.js'
import {createNameFinder, listFiles} from './find-files.js'
import {realPathOf} from './names.js'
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

interface Layout {
  folder: Folder
  /** The folders from which files may be copied. */
  roots: readonly string[]
  /** The name of the dashboard, if the site has one. */
  index: string | undefined
}

const pageEndings = ['.md', '.mdx', '.markdown']
const folderPages = ['index', 'README', 'readme', 'Readme'].flatMap((stem) =>
  pageEndings.map((ending) => stem + ending)
)
const unpublished: Target = {expected: 'a published page, not a draft'}

export function createTargets(site: Site, {folder, roots, index}: Layout, settings: Settings): Targets {
  const base = realPathOf(folder.base) ?? folder.base
  const pages = new Map<string | undefined, Target>([
    ...site.drafts.map(({realPath}) => [realPath, unpublished] as const),
    ...site.pages.map((page) => [page.file.realPath, {name: page.name, page}] as const)
  ])
  const outputs = new Map(site.pages.map((page) => [join(folder.root, page.name), {name: page.name, page}]))
  const copies = new Map<string, string>()
  const vaults = settings.dialects?.includes('obsidian')
    ? [...new Set([...roots.flatMap((root) => findUp('.obsidian', root) ?? []), ...roots, settings.root])]
    : []
  let findByName: ReturnType<typeof createNameFinder> | undefined

  function findPage(path: string, real: string | undefined): Target | undefined {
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
    if (index && (real === base || roots.includes(real))) return {name: index}
    const root = roots.find((root) => !isOutside(relative(root, real)))
    if (!root) return {expected: 'a file inside the folder of the inputs, as no other is copied'}
    const refusal = refuseCopy(real, root, attached, settings)
    if (refusal) return refusal

    const place = relative(isOutside(relative(base, real)) ? root : base, real)
    if (join(folder.root, place) === real) return {name: place}
    const extension = extname(place)
    const name = copies.get(real) ?? folder.reserve(place.slice(0, place.length - extension.length), extension)
    copies.set(real, name)
    folder.protect(real)
    return {name}
  }

  /** Gives nothing if there is nothing at this path. */
  function findAt(path: string, attached: boolean): Target | undefined {
    const real = realPathOf(path)
    const isIndex = index && roots.includes(dirname(path)) && path.endsWith(sep + index)
    return findPage(path, real) ?? (real ? findFile(real, attached) : isIndex ? {name: index} : undefined)
  }

  function findFrom(folders: readonly string[], written: string, attached: boolean): Target | undefined {
    const paths = folders.flatMap((from) => [decodePath(written), written].map((path) => resolve(join(from, path))))
    for (const path of new Set(paths)) {
      const target = findAt(path, attached)
      if (target) return target
    }
  }

  function findInVault(from: string, written: string, attached: boolean): Target | undefined {
    if (vaults.length === 0 || /^\.\.?\//.test(written)) return
    const exact = findFrom(vaults, written, attached)
    if (exact?.name !== undefined) return exact
    findByName ??= createNameFinder([
      ...[...pages.keys()].flatMap((path) => path ?? []),
      ...roots.flatMap((root) => listFiles(root, folder.root))
    ])
    const path = findByName(decodePath(written), from)
    return (path && findAt(path, attached)) || exact
  }

  return {
    find({file}, written, attached) {
      const own = [file.realPath, file.path].map((path) => (path ? dirname(path) : '.'))
      // As on GitHub, a path may start at the root of the project.
      const near = findFrom(written.startsWith('/') ? [settings.root, ...roots] : own, written, attached)
      if (near?.name !== undefined || near === unpublished) return near
      return findInVault(String(own[0]), written, attached) ?? near ?? {expected: 'a file that exists'}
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

function refuseCopy(real: string, root: string, attached: boolean, {encoding}: Settings): Target | undefined {
  if (!statSync(real).isFile()) return {expected: 'a file, or a folder with an `index.md` or `README.md`'}
  if (relative(root, real).split(sep).includes('.git')) return {expected: 'a file outside `.git`'}
  if ((formatOfPath(real) ?? 'json') === 'json') return
  // A link alone must not publish Markdown that was ignored or not named.
  if (!attached) return {expected: 'one of the inputs, as no other gets a page'}
  try {
    return readMarks(decode(readFileSync(real), encoding).text).draft ? unpublished : undefined
  } catch {
    // What is not text has no front matter, and a file that cannot be read is reported when it is copied.
    return
  }
}
