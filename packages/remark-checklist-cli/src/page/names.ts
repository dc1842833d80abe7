import {realpathSync, statSync} from 'node:fs'
import {basename, dirname, relative, resolve, sep} from 'node:path'
import {isOutside, type Source} from 'checklist-project/internal'

/** The path by which readers know a file that has no title, such as `001-login/tasks.md`. */
export function pathInSite({name, path, realPath}: Pick<Source, 'name' | 'path' | 'realPath'>, base: string): string {
  const paths = [path, realPath].flatMap((each) => (each ? relative(base, resolve(each)) : []))
  return (paths.find((each) => !isOutside(each)) ?? basename(name)).replaceAll(sep, '/')
}

/** The folders that some operands open to the site: a folder itself, the folder of a file, or where a glob starts. */
export function rootsOf(patterns: readonly string[]): string[] {
  return [...new Set(patterns.flatMap((pattern) => folderOf(pattern) ?? []))]
}

function folderOf(pattern: string): string | undefined {
  const real = pattern === '-' ? undefined : realPathOf(pattern)
  if (real) return statSync(real).isDirectory() ? real : realPathOf(dirname(pattern))
  if (!/[*?[{(]/.test(pattern)) return
  let start = dirname(pattern)
  while (/[*?[{(]/.test(start) && !realPathOf(start)) start = dirname(start)
  return realPathOf(start)
}

export function realPathOf(path: string): string | undefined {
  try {
    return realpathSync(path)
  } catch {
    return undefined
  }
}

/** The URL of one name in the output folder from another. */
export function urlBetween(from: string, to: string): string {
  return relative(dirname(from), to).split(sep).map(encodeURIComponent).join('/')
}
