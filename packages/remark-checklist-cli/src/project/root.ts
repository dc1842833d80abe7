import {existsSync, realpathSync} from 'node:fs'
import {dirname, isAbsolute, join, sep} from 'node:path'
/** The nearest folder, from the working one up, that has an entry with this name. */
export function findUp(name: string): string | undefined {
  for (let folder = process.cwd(); ; folder = dirname(folder)) {
    if (existsSync(join(folder, name))) return folder
    if (dirname(folder) === folder) return
  }
}

/** The real path of the project: the config's folder, else the git repository, else the working folder. */
export function projectRoot(configFolder: string | undefined): string {
  return realpathSync(configFolder ?? findUp('.git') ?? '.')
}

/** Whether a path from a folder leaves that folder. */
export function isOutside(path: string): boolean {
  return path === '..' || path.startsWith(`..${sep}`) || isAbsolute(path)
}
