import {type Dirent, readdirSync, statSync} from 'node:fs'
import {join, relative, sep} from 'node:path'
import picomatch from 'picomatch'
import {globSync, isDynamicPattern} from 'tinyglobby'

interface Matches {
  /** The folders that the pattern starts with. */
  base: string
  /** Files and links to files, from there, in a fixed order. */
  paths: string[]
}

/** Nothing where the pattern is no glob. Folders with a skipped name, and links to folders, are not entered. */
export function matchGlob(pattern: string, skipped: Iterable<string>): Matches | undefined {
  const parts = pattern.split('/')
  let base = ''
  // A folder that is there is meant as it is spelled, also `[id]` and `(docs)`.
  while (parts.length > 1 && !parts[0]?.includes('*') && statOf(`${base}${parts[0]}/`)?.isDirectory())
    base += `${parts.shift()}/`

  const rest = withPlainParentheses(parts.join('/'))
  if (!isDynamicPattern(parts.join('/'))) return

  const paths = globSync(rest, {
    cwd: base || '.',
    dot: true,
    ignore: [...skipped].map((name) => `**/${name}/**`),
    followSymbolicLinks: false,
    fs: {readdirSync: readFolder as unknown as typeof readdirSync}
  })
  return {base: base || '.', paths: paths.sort()}
}

/** Returns a test for absolute paths: whether some globs from a folder match it, or a folder around it. */
export function createMatcher(patterns: readonly string[], folder: string): (path: string) => boolean {
  const globs = patterns.map((pattern) => withPlainParentheses(pattern.replace(/^\.?\/|\/$/g, '')))
  const test = picomatch(
    globs.flatMap((glob) => [glob, `${glob}/**`]),
    {dot: true, nonegate: true}
  )
  return (path) => test(relative(folder, path).replaceAll(sep, '/'))
}

/** Parentheses are syntax only after `@`, `!`, `?`, `*` or `+`, or around alternatives. */
function withPlainParentheses(pattern: string): string {
  return pattern.replace(/(?<![@!?*+\\])\(([^()|]*)(?<!\\)\)/g, '[(]$1[)]')
}

/** The library follows all links or none, so it is shown those that lead to files as files. */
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
