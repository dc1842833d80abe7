import {type Dirent, readdirSync, realpathSync, statSync} from 'node:fs'
import {join, normalize, relative, resolve, sep} from 'node:path'
import {type Notify, toFailure} from '../base/errors.js'
import {formatOfPath} from '../base/formats.js'
import type {Source} from '../base/model.js'
import {isOutside, toRealPath, withSlashes} from '../base/paths.js'
import type {Settings} from '../base/settings.js'
import {createMatcher, matchGlob} from './glob.js'
import {createIgnore, type IsIgnored} from './ignore.js'

type Found = Source & {realPath: string}

/** What all steps of one search share. */
interface Search {
  cwd: string
  ignoreFrom(start: string): IsIgnored
  add(source: Found): void
  notify: Notify
}

const skippedFolders = new Set(['node_modules', '.git', '.trash', '.obsidian'])

export function namedSource(name: string, cwd: string): Source {
  if (name === '-') return {name: '<stdin>', path: undefined, named: true}
  const path = resolve(cwd, name)
  return {name: normalize(name), path, named: true, realPath: leadsToFile(path) ? realpathSync(path) : undefined}
}

/** Whether the user asked for one file and nothing else. A name alone is no sign of that, as a shell turns `*.md` into names. */
export function isOneFile(paths: readonly string[] | undefined, sources: readonly Source[]): boolean {
  return paths?.length === 1 && sources.length === 1 && sources[0]?.named === true
}

/**
 * List the files that some paths and globs mean, each once and in a fixed order.
 * With no paths, these are the `files` of the config, or else the working folder.
 */
export function findSources(paths: readonly string[] | undefined, settings: Settings, notify: Notify): Source[] {
  if (settings.sources) return [...settings.sources]
  const {cwd, files = ['.'], ignore} = settings
  const isExcluded = ignore && createMatcher(ignore.patterns, ignore.folder)
  const found = new Map<string, Source>()

  function add({name, path, named: given, realPath, regular}: Found): void {
    const named = given && paths !== undefined
    if (!named && path && isExcluded?.(path)) return
    // A file goes by its own name, and not by that of a link to it.
    const known = found.get(realPath)
    if (!known || named || (!known.named && path === realPath))
      found.set(realPath, {name, path, named, realPath: path && realPath, regular})
  }

  const search: Search = {cwd, ignoreFrom: createIgnore(cwd), add, notify}
  for (const pattern of paths ?? files) {
    try {
      addPattern(pattern, search)
    } catch (error) {
      notify(toFailure(pattern, error))
    }
  }
  return [...found.values()]
}

/** Whether `findSources` would find a file for some paths. The file need not exist yet. */
export function isFoundIn(paths: readonly string[], realPath: string, {cwd, root, ignore}: Settings): boolean {
  const isInside = (pattern: string): boolean => !isOutside(relative(toRealPath(resolve(cwd, pattern)), realPath))
  return (
    (paths.some(isInside) || createMatcher(paths, toRealPath(cwd))(realPath)) &&
    !(ignore && createMatcher(ignore.patterns, toRealPath(ignore.folder))(realPath)) &&
    !relative(root, realPath)
      .split(sep)
      .some((name) => skippedFolders.has(name)) &&
    (isOutside(relative(root, realPath)) || !createIgnore(cwd)(root)(realPath, false))
  )
}

function addPattern(pattern: string, search: Search): void {
  const path = resolve(search.cwd, pattern)
  const name = normalize(pattern)
  // To `resolve`, an empty path is the working folder.
  const stats = pattern === '-' || pattern === '' ? undefined : statSync(path, {throwIfNoEntry: false})

  if (pattern === '-') search.add({...namedSource(pattern, search.cwd), realPath: pattern})
  else if (!stats) addMatches(withSlashes(pattern), search)
  else if (stats.isDirectory()) {
    const realPath = realpathSync(path)
    addFolder({name, path, realPath}, search.ignoreFrom(realPath), search)
  }
  // A pipe, as from `<(command)`, has no real path.
  else search.add({name, path, realPath: stats.isFile() ? realpathSync(path) : path, named: true})
}

function addFolder(folder: Record<'name' | 'path' | 'realPath', string>, isIgnored: IsIgnored, search: Search): void {
  // These are joined once for each folder, because `join` is slow.
  const namePrefix = join(folder.name, 'x').slice(0, -1)
  const pathPrefix = withSeparator(folder.path)
  const realPrefix = withSeparator(folder.realPath)

  for (const entry of listFolder(folder, search.notify)) {
    const isFolder = entry.isDirectory()
    if (isFolder ? skippedFolders.has(entry.name) : !formatOfPath(entry.name)) continue
    const name = namePrefix + entry.name
    const path = pathPrefix + entry.name
    const realPath = realPrefix + entry.name
    if (isIgnored(realPath, isFolder)) continue

    // Links to folders are not followed, as they can lead in a circle.
    if (isFolder) addFolder({name, path, realPath}, isIgnored, search)
    else if (entry.isFile()) search.add({name, path, realPath, named: false, regular: true})
    else if (leadsToFile(path)) search.add({name, path, realPath: realpathSync(path), named: false})
  }
}

function listFolder({name, path}: {name: string; path: string}, notify: Notify): Dirent[] {
  try {
    return readdirSync(path, {withFileTypes: true}).sort((left, right) => (left.name < right.name ? -1 : 1))
  } catch (error) {
    notify(toFailure(name, error))
    return []
  }
}

function addMatches(pattern: string, {cwd, ignoreFrom, add}: Search): void {
  const matches = matchGlob(pattern, cwd, skippedFolders)
  if (!matches) throw new Error('No such file or folder')
  const realBase = realpathSync(resolve(cwd, matches.base))
  const realCwd = realpathSync(cwd)
  const isIgnored = ignoreFrom(withSeparator(realBase).startsWith(withSeparator(realCwd)) ? realCwd : realBase)
  // A glob that spells out an extension means those files; one that ends in `*` means those that we know.
  const anyExtension = pattern.endsWith('*')
  const paths = matches.paths.filter(
    (path) => (!anyExtension || formatOfPath(path)) && !isIgnored(join(realBase, path), false)
  )
  if (paths.length === 0) throw new Error('No file matches that is not ignored')
  for (const name of paths.map((path) => join(matches.base, path))) {
    const path = resolve(cwd, name)
    add({name, path, realPath: realpathSync(path), named: false})
  }
}

function withSeparator(folder: string): string {
  return folder.endsWith(sep) ? folder : folder + sep
}

function leadsToFile(path: string): boolean {
  try {
    return statSync(path).isFile()
  } catch {
    return false
  }
}
