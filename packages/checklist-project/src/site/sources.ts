import {existsSync} from 'node:fs'
import {dirname, join, relative} from 'node:path'
import {formatOfPath} from '../base/formats.js'
import type {Source} from '../base/model.js'
import {toRealPath} from '../base/paths.js'
import type {Settings} from '../base/settings.js'
import {findSources} from '../input/find.js'
import {createMatcher, createPathMatcher} from '../input/glob.js'

/** A Markdown file of which a site makes a page. */
export interface SitePage extends Pick<Source, 'unpublished' | 'format'> {
  /** An absolute path. */
  path: string
  /** For a translation or an older version: the path that it would have in the default language and the current version. */
  original?: string | undefined
}

/**
 * The files of each language and version of a site: its pages, and the other files in their folders, such as partials
 * and drafts. Those are in no view, but their tasks still block others.
 *
 * @param chosen The paths and globs that the user has limited the project to.
 */
export function toSiteSources(
  editions: ReadonlyArray<readonly SitePage[]>,
  chosen: readonly string[] | undefined,
  settings: Settings
): Source[][] {
  const isChosen = createChoice(chosen, settings)
  const others = findOthers(editions.flat(), chosen ?? [], settings)

  return editions.map((pages) => {
    const own = new Set(pages.map(({path}) => path))
    const beside = others.filter(({neighbour}) => !neighbour || own.has(neighbour))
    const sources = new Map<string, Source>()
    // Of two files that stand in for the same one, the page comes first, and then the translation.
    for (const {path, original = path, unpublished, format} of [...pages, ...beside]) {
      const realPath = toRealPath(original)
      if (!sources.has(realPath) && isChosen([path, original]))
        sources.set(realPath, {name: relative(settings.cwd, path), path, realPath, named: false, unpublished, format})
    }
    return [...sources].sort(([left], [right]) => (left < right ? -1 : 1)).map(([, source]) => source)
  })
}

function createChoice(chosen: readonly string[] | undefined, {cwd, ignore}: Settings): (paths: string[]) => boolean {
  const isMeant = chosen ? createPathMatcher(chosen, cwd) : () => true
  const isIgnored = ignore && createMatcher(ignore.patterns, ignore.folder)
  return (paths) => paths.some(isMeant) && !paths.some((path) => isIgnored?.(path))
}

/** Each file that is no page belongs to the language and version of the page that is nearest to it. */
function findOthers(
  pages: readonly SitePage[],
  chosen: readonly string[],
  settings: Settings
): Array<SitePage & {neighbour: string | undefined}> {
  const known = new Set(pages.map(({path}) => path))
  const byFolder = new Map(pages.map((page) => [dirname(page.path), page]))
  const nearest = (path: string): SitePage | undefined =>
    path === dirname(path) ? undefined : (byFolder.get(dirname(path)) ?? nearest(dirname(path)))
  const tops = [...byFolder.keys()].filter((folder) => !nearest(folder) && existsSync(folder))

  return findSources([...tops, ...chosen], settings, () => {})
    .flatMap(({path}) => (path && !known.has(path) && formatOfPath(path) !== 'json' ? path : []))
    .map((path) => {
      const page = nearest(path)
      const original = page?.original && join(dirname(page.original), relative(dirname(page.path), path))
      return {path, original, unpublished: true, neighbour: page?.path}
    })
    .sort((left, right) => Number(!left.original) - Number(!right.original))
}
