import {type Dirent, readdirSync, statSync} from 'node:fs'
import {join, relative, resolve, sep} from 'node:path'
import {toGlobs, withPlainParentheses} from 'checklist-format/internal/rows'
import onDemand from '../base/on-demand.cjs'
import {isOutside, withSlashes} from '../base/paths.js'

interface Matches {
  /** The folders that the pattern starts with. */
  base: string
  /** The files and links to files that match, relative to `base` and sorted. */
  paths: string[]
}

/** Gives nothing where the pattern is not a glob. Folders with a skipped name, and links to folders, are not entered. */
export function matchGlob(pattern: string, cwd: string, skipped: Iterable<string>): Matches | undefined {
  const {globSync, isDynamicPattern} = onDemand.tinyglobby()
  const parts = pattern.split('/')
  let base = ''
  // The name of an existing folder is taken literally, even if it looks like a glob, as `[id]` and `(docs)` do.
  while (parts.length > 1 && !parts[0]?.includes('*') && statOf(resolve(cwd, `${base}${parts[0]}/`))?.isDirectory())
    base += `${parts.shift()}/`

  const rest = withPlainParentheses(parts.join('/'))
  if (!isDynamicPattern(parts.join('/'))) return

  const paths = globSync(rest, {
    cwd: resolve(cwd, base),
    dot: true,
    ignore: [...skipped].map((name) => `**/${name}/**`),
    followSymbolicLinks: false,
    fs: {readdirSync: readFolder as unknown as typeof readdirSync}
  })
  return {base: base || '.', paths: paths.sort()}
}

/** Returns a function that tells whether a glob matches an absolute path or one of its folders. The globs are relative to `folder`. */
export function createMatcher(patterns: readonly string[], folder: string): (path: string) => boolean {
  const test = onDemand.picomatch()(toGlobs(patterns.map((pattern) => withSlashes(pattern))), {
    dot: true,
    nonegate: true
  })
  return (path) => test(relative(folder, path).replaceAll(sep, '/'))
}

/** As `createMatcher`, for what a user has named: a pattern can also be the very path of a file or folder, absolute or not. */
export function createPathMatcher(patterns: readonly string[], folder: string): (path: string) => boolean {
  const matches = createMatcher(patterns, folder)
  const wholes = patterns.map((pattern) => resolve(folder, pattern))
  return (path) => matches(path) || wholes.some((whole) => !isOutside(relative(whole, path)))
}

/** tinyglobby follows either all symbolic links or none. To follow only links to files, it is told that those are files. */
function readFolder(folder: string): Dirent[] {
  return readdirSync(folder, {withFileTypes: true}).map((entry) =>
    entry.isSymbolicLink() && statOf(join(folder, entry.name))?.isFile()
      ? Object.assign(entry, {isFile: () => true, isSymbolicLink: () => false})
      : entry
  )
}

function statOf(path: string): ReturnType<typeof statSync> {
  try {
    return statSync(path)
  } catch {
    return undefined
  }
}
