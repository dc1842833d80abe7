import {existsSync, readFileSync} from 'node:fs'
import {dirname, join, sep} from 'node:path'
import type {Ignore} from 'ignore'

interface Layer {
  folder: string
  rules: Ignore
}

/**
 * Returns a test for absolute paths under `start`, by the `.gitignore` files above each, up to the root of its repository.
 * A folder that the user names is wanted, so files above it count only if they do not ignore it whole.
 */
export function createIgnore(start: string): (path: string, isFolder: boolean) => Promise<boolean> {
  const cache = new Map<string, Layer[]>()

  async function layersOf(folder: string): Promise<Layer[]> {
    let layers = cache.get(folder)
    if (layers) return layers
    const parent = dirname(folder)
    layers = parent === folder || existsSync(join(folder, '.git')) ? [] : await layersOf(parent)
    if (folder === start) layers = layers.filter((layer) => !testLayer(layer, start, true).ignored)
    const file = join(folder, '.gitignore')
    if (existsSync(file)) {
      const {default: ignore} = await import('ignore')
      layers = [
        {folder, rules: ignore({ignorecase: false, allowRelativePaths: true}).add(readFileSync(file, 'utf8'))},
        ...layers
      ]
    }
    cache.set(folder, layers)
    return layers
  }

  return async (path, isFolder) => {
    // The nearest file that has a say decides.
    for (const layer of await layersOf(dirname(path))) {
      const {ignored, unignored} = testLayer(layer, path, isFolder)
      if (ignored || unignored) return ignored
    }
    return false
  }
}

function testLayer({folder, rules}: Layer, path: string, isFolder: boolean): ReturnType<Ignore['test']> {
  const name = path.slice(folder.endsWith(sep) ? folder.length : folder.length + 1).replaceAll(sep, '/')
  return rules.test(isFolder ? `${name}/` : name)
}
