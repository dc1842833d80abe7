import {type Dirent, readdirSync, realpathSync, statSync} from 'node:fs'
import {extname, isAbsolute, join, normalize, relative, resolve, sep} from 'node:path'
import {failOnFile} from '../output/failure.js'
import type {Flags, Format} from '../program/flags.js'
import type {IsIgnored} from './ignore.js'

export interface Source {
  /** For messages. */
  name: string
  /** Absent for standard input. */
  path: string | undefined
  /** Whether the user named this very file, and not a folder or glob. */
  named: boolean
  /** Without links; absent for standard input, and where it is not known. */
  realPath?: string | undefined
  /** Whether it is known to be a regular file. */
  regular?: boolean | undefined
}

const extensions = new Map<string, Format>([
  ['.md', 'markdown'],
  ['.markdown', 'markdown'],
  ['.mdown', 'markdown'],
  ['.mkd', 'markdown'],
  ['.mdx', 'mdx'],
  ['.json', 'json'],
  ['.tick', 'tick']
])
const skipped = new Set(['node_modules', '.git'])

export function formatOfPath(path: string): Format | undefined {
  return extensions.get(extname(path).toLowerCase())
}

export function namedSource(path: string): Source {
  return path === '-'
    ? {name: '<stdin>', path: undefined, named: true}
    : {name: normalize(path), path, named: true, realPath: leadsToFile(path) ? realpathSync(path) : undefined}
}

/** The files that some arguments mean, or with none, the config: each once, in a fixed order. What cannot be found is reported. */
export async function findSources(given: readonly string[], {config}: Pick<Flags, 'config'>): Promise<Source[]> {
  const patterns =
    given.length > 0
      ? given
      : config?.files?.map((pattern) => (isAbsolute(pattern) ? pattern : join(relative('.', config.folder), pattern)))
  if (!patterns)
    throw new Error(
      `Missing input: expected files, folders such as \`.\`, globs, \`-\` for standard input, or \`files\` in the config`
    )
  const isExcluded = config?.ignore?.length
    ? (await import('./glob.js')).createMatcher(config.ignore, config.folder)
    : undefined
  const found = new Map<string, Source>()
  const add = (source: Source, realPath: string): void => {
    const named = source.named && given.length > 0
    if (!named && isExcluded?.(resolve(source.name))) return
    // A file goes by its own name, and not by that of a link to it.
    const known = found.get(realPath)
    if (!known || named || (!known.named && resolve(source.name) === realPath))
      found.set(realPath, {
        name: source.name,
        path: source.path,
        named,
        realPath: source.path && realPath,
        regular: source.regular
      })
  }

  let ignoreFrom: ((start: string) => IsIgnored) | undefined
  const loadIgnore = async (start: string): Promise<IsIgnored> => {
    ignoreFrom ??= (await import('./ignore.js')).createIgnore()
    return ignoreFrom(start)
  }

  for (const pattern of patterns) {
    try {
      const stats = pattern === '-' ? undefined : statSync(pattern, {throwIfNoEntry: false})
      if (pattern === '-') add(namedSource(pattern), pattern)
      else if (stats?.isDirectory())
        walk(normalize(pattern), realpathSync(pattern), await loadIgnore(realpathSync(pattern)), add)
      // A pipe, as from `<(command)`, has no real path.
      else if (stats) add(namedSource(pattern), stats.isFile() ? realpathSync(pattern) : pattern)
      else
        for (const path of await expand(pattern, loadIgnore)) add({name: path, path, named: false}, realpathSync(path))
    } catch (error) {
      failOnFile(pattern, error)
    }
  }

  return [...found.values()]
}

function walk(
  folder: string,
  realFolder: string,
  isIgnored: IsIgnored,
  add: (source: Source, realPath: string) => void
): void {
  let entries: Dirent[]
  try {
    entries = readdirSync(folder, {withFileTypes: true}).sort((left, right) => (left.name < right.name ? -1 : 1))
  } catch (error) {
    failOnFile(folder, error)
    return
  }

  // Joined once, as that is slow.
  const prefix = join(folder, 'x').slice(0, -1)
  const realPrefix = join(realFolder, sep)

  for (const entry of entries) {
    const isFolder = entry.isDirectory()
    if (isFolder ? skipped.has(entry.name) : !formatOfPath(entry.name)) continue
    const path = prefix + entry.name
    const realPath = realPrefix + entry.name
    if (isIgnored(realPath, isFolder)) continue

    // Links to folders are not followed, as they can lead in a circle.
    if (isFolder) walk(path, realPath, isIgnored, add)
    else if (entry.isFile()) add({name: path, path, named: false, regular: true}, realPath)
    else if (leadsToFile(path)) add({name: path, path, named: false}, realpathSync(path))
  }
}

function leadsToFile(path: string): boolean {
  try {
    return statSync(path).isFile()
  } catch {
    return false
  }
}

async function expand(pattern: string, loadIgnore: (start: string) => Promise<IsIgnored>): Promise<string[]> {
  const matches = (await import('./glob.js')).matchGlob(pattern, skipped)
  if (!matches) throw new Error('No such file or folder')
  const realBase = realpathSync(matches.base)
  const isIgnored = await loadIgnore((await import('./ignore.js')).workingFolderOr(realBase))
  // A glob that spells out an extension means those files; one that ends in `*` means those that we know.
  const anyExtension = pattern.endsWith('*')
  const paths = matches.paths.filter(
    (path) => (!anyExtension || formatOfPath(path)) && !isIgnored(join(realBase, path), false)
  )
  if (paths.length === 0) throw new Error('No file matches that is not ignored')
  return paths.map((path) => join(matches.base, path))
}
