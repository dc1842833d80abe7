import {readdirSync} from 'node:fs'
import {basename, join, sep} from 'node:path'

/** The paths of the files in some folders, but not in hidden folders, `node_modules` or `skipped`. Links are not followed. */
export function listFiles(folder: string, skipped?: string): string[] {
  try {
    return readdirSync(folder, {withFileTypes: true}).flatMap((entry) => {
      const path = join(folder, entry.name)
      if (!entry.isDirectory()) return entry.isFile() ? path : []
      return entry.name.startsWith('.') || entry.name === 'node_modules' || path === skipped
        ? []
        : listFiles(path, skipped)
    })
  } catch {
    // A link into a folder that cannot be read is reported as dead.
    return []
  }
}

/**
 * Returns a function that finds a file as Obsidian does: by its name or the end of its path, in any case, and with or
 * without `.md`. Of several files, it prefers one below the folder `from`, and then the one with the shortest path.
 */
export function createNameFinder(paths: readonly string[]): (name: string, from: string) => string | undefined {
  const byName = new Map<string, string[]>()
  for (const path of [...new Set(paths)].sort((left, right) => left.length - right.length || (left < right ? -1 : 1))) {
    const key = toKey(basename(path))
    byName.set(key, [...(byName.get(key) ?? []), path])
  }

  return (name, from) => {
    const found = [`${name}.md`, name].flatMap((written) => {
      const ending = toKey(join(sep, written))
      return byName.get(basename(ending))?.filter((path) => toKey(path).endsWith(ending)) ?? []
    })
    return found.find((path) => path.startsWith(from + sep)) ?? found[0]
  }
}

function toKey(path: string): string {
  return path.normalize('NFC').toLowerCase()
}
