import {existsSync, realpathSync} from 'node:fs'
import path, {basename, dirname, isAbsolute, join, posix, relative, sep} from 'node:path'

export const configName = 'checklist.config.json'

/** The nearest folder, from `start` upwards, that has an entry with this name. */
export function findUp(name: string, start: string): string | undefined {
  for (let folder = start; ; folder = dirname(folder)) {
    if (existsSync(join(folder, name))) return folder
    if (dirname(folder) === folder) return
  }
}

/** An absolute path with its symbolic links resolved. The file, and even its folder, need not exist. */
export function toRealPath(path: string): string {
  if (existsSync(path)) return realpathSync(path)
  return dirname(path) === path ? path : join(toRealPath(dirname(path)), basename(path))
}

/** Whether a relative path leaves the folder that it starts from. */
export function isOutside(relativePath: string): boolean {
  return relativePath === '..' || relativePath.startsWith(`..${sep}`) || isAbsolute(relativePath)
}

/** The path of a file from its repository, or else from its config, so that every clone and working folder agree on it. */
export function stablePath(realPath: string): string {
  const root = findUp('.git', dirname(realPath)) ?? findUp(configName, dirname(realPath))
  return root === undefined ? realPath : relative(root, realPath).split(sep).join('/').normalize()
}

/**
 * Turn a path or glob that starts at `folder` into one that starts at `cwd`.
 * It is joined with `/` on Windows too, because the glob libraries read a backslash as an escape.
 */
export function rebasePattern(pattern: string, folder: string, cwd: string, platform = path): string {
  const slashed = withSlashes(pattern, platform)
  if (platform.isAbsolute(pattern)) return slashed
  const rebased = posix.join(withSlashes(platform.relative(cwd, folder), platform), slashed)
  // A file may be named `-`, which alone means standard input.
  return rebased === '-' ? './-' : rebased
}

export function withSlashes(pattern: string, platform = path): string {
  return pattern.replaceAll(platform.sep, '/')
}
