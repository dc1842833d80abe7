import {existsSync, lstatSync} from 'node:fs'
import {dirname, join, resolve, sep} from 'node:path'
import {quote} from 'checklist-format/internal/base'
import type {Source} from '../base/model.js'
import {toRealPath} from '../base/paths.js'
import {createMatcher} from './glob.js'

/** The files that the paths of a view mean, and how many more are links that lead out of the project. */
interface Chosen<File> {
  files: File[]
  outside: number
}

/**
 * Returns the files that some paths mean from a folder, or the reason why the paths cannot be used.
 * The same paths give the same object.
 */
export type Selector<File> = (folder: string, paths: readonly string[]) => Chosen<File> | string

/** A real path, and the glob that follows it. */
interface Pattern {
  written: string
  base: string
  glob: string
}

/**
 * The paths of a view only choose among the files of the project. They never cause a file to be read.
 *
 * @param root The real path of the project's folder.
 */
export function createSelector<File extends Source>(all: readonly File[], root: string): Selector<File> {
  const inside = all.filter((file) => !leadsOut(file, root))
  // The files can be outside the root, as in `checklist html ../plans`.
  const folders = [root, ...commonFolder(inside.flatMap(({realPath}) => realPath ?? []))]
  const known = new Map<string, Chosen<File> | string>()

  function choose(patterns: readonly Pattern[]): Chosen<File> | string {
    if (patterns.length === 0) return {files: inside, outside: all.length - inside.length}
    const chosen = new Set<File>()
    let outside = 0
    for (const {written, base, glob} of patterns) {
      const isMeant = toTest(base, glob)
      const found = inside.filter(({realPath}) => isMeant(realPath))
      if (found.length === 0)
        return `Unexpected path ${quote(written)} in a view, expected one that leads to files of the project; see \`files\` and \`ignore\` in the config`
      for (const file of found) chosen.add(file)
      if (inside.length < all.length) outside += all.filter((file) => isMeant(file.path) && leadsOut(file, root)).length
    }
    return {files: [...chosen], outside}
  }

  return (folder, paths) => {
    const patterns: Pattern[] = []
    for (const written of paths) {
      const pattern = toPattern(written, written.startsWith('/') ? root : folder, folders, inside)
      if (typeof pattern === 'string') return `Unexpected path ${quote(written)} in a view, expected ${pattern}`
      patterns.push(pattern)
    }
    const key = JSON.stringify(patterns)
    const result = known.get(key) ?? choose(patterns)
    known.set(key, result)
    return result
  }
}

function toTest(base: string, glob: string): (path: string | undefined) => boolean {
  const matches = glob ? createMatcher([glob], base) : () => true
  return (path) => path !== undefined && isWithin(base, path) && matches(path)
}

/** Returns the pattern, or what was expected in its place. */
function toPattern(
  written: string,
  folder: string,
  allowed: readonly string[],
  files: readonly Source[]
): Pattern | string {
  const missing = 'a file or folder that exists, relative to this page'
  const outside = 'a path inside the project'
  const isAllowed = (path: string): boolean => allowed.some((each) => isWithin(each, path))
  if (written === '' || written.includes('\0')) return missing
  const parts = written.split('/')
  // A name that exists is taken literally, even if it looks like a glob, as `[id]` does.
  const globStart = parts.findIndex(
    (part, index) => /[*?[{(]/.test(part) && !existsSync(join(folder, ...parts.slice(0, index + 1)))
  )
  const glob = globStart === -1 ? [] : parts.splice(globStart)
  const path = resolve(join(folder, ...parts))
  // This comes before any answer that would tell whether something exists outside the project.
  if (!isAllowed(path) || glob.includes('..')) return outside
  // A page that only a translation or an older version has is not on disk at that path.
  if (!existsSync(path) && !files.some(({realPath = ''}) => isWithin(path, realPath))) return missing
  const base = toRealPath(path)
  return isAllowed(base) ? {written, base, glob: glob.join('/')} : outside
}

/** Whether a file that was found in a folder is a symbolic link to somewhere outside the project. */
function leadsOut({path, realPath, named}: Source, root: string): boolean {
  if (named || !path || !realPath || path === realPath || isWithin(root, realPath)) return false
  return lstatSync(path, {throwIfNoEntry: false})?.isSymbolicLink() === true
}

function isWithin(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep)
}

function commonFolder([first, ...others]: readonly string[]): string[] {
  if (first === undefined) return []
  let folder = dirname(first)
  for (const path of others) while (!isWithin(folder, path) && folder !== dirname(folder)) folder = dirname(folder)
  return folder === dirname(folder) ? [] : [folder]
}
