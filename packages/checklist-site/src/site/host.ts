import {createRequire} from 'node:module'
import {join} from 'node:path'

/** Load a package as the site in a folder would. */
export function requireFrom(folder: string): NodeJS.Require {
  return createRequire(join(folder, 'package.json'))
}

/**
 * Returns the version of a host, or nothing if its package cannot be found from the site's folder.
 *
 * @param names The package of the host, and then those that older versions had.
 * @throws If the version is before `oldest`.
 */
export function expectHost(root: string, title: string, names: readonly string[], oldest: string): string | undefined {
  const [version] = names.flatMap((name) => {
    try {
      return String(requireFrom(root)(`${name}/package.json`).version)
    } catch {
      return []
    }
  })
  if (version && version.localeCompare(oldest, 'en', {numeric: true}) < 0)
    throw new Error(
      `Unexpected ${title} ${version}, which \`checklist-site\` does not support; expected ${oldest} or later`
    )
  return version
}

/** The path of a URL, from one whose parts are not encoded. */
export function encodePath(path: string): string {
  return encodeURI(path).replace(/[#?]/g, encodeURIComponent)
}
