import {resolve} from 'node:path'
import {fileURLToPath} from 'node:url'
import {quote} from 'checklist-format/internal/base'
import {formatOfPath} from 'checklist-project/internal'

// Astro tells an integration nothing about collections. So the content config hands them over when it has been
// loaded, and we wrap their loaders: to ask them for their files, and to add our digest to that of each file.

interface EntryType {
  getEntryInfo(file: {contents: string; fileUrl: URL}): unknown
}

interface LoaderContext {
  config: {root: URL}
  entryTypes: Map<string, EntryType>
  store: {has(id: string): boolean}
  generateDigest(data: unknown): string
}

interface Loader {
  name?: string
  load(context: LoaderContext): Promise<void>
}

type Collections = Record<string, {loader?: Loader; type?: string}>

/** A Markdown file of a collection. */
export interface Entry {
  collection: string
  id: string
  path: string
}

interface Listener {
  /** Is called before the first entry is rendered. */
  beforeLoad(): Promise<void>
  digestOf(paths: readonly string[]): string
  warn(message: string): void
}

const key = 'checklist-site.collections'
const originals = new WeakMap<Loader, Loader>()
const ignore = (): undefined => undefined

export class Content {
  /** Whether the site has a collection that we can list. */
  hasLoaders = false
  #loaders: Array<[name: string, Loader]> = []
  #entries: Entry[] = []
  #context: LoaderContext | undefined
  /** A loader gives only the text of a file when it asks for a digest. */
  #pathsByText = new Map<unknown, string[]>()

  constructor(listener: Listener) {
    Object.assign(globalThis, {[Symbol.for(key)]: (collections: Collections) => this.#wrap(collections, listener)})
  }

  #wrap(collections: Collections, {beforeLoad, digestOf, warn}: Listener): void {
    let pending: Promise<void> | undefined
    this.#loaders = []
    for (const [name, collection] of Object.entries(collections)) {
      const loader = collection.loader && (originals.get(collection.loader) ?? collection.loader)
      if (collection.type === 'content')
        warn(
          `The tasks of the collection ${quote(name)} are in no view, because it has no loader. Give it the \`glob\` loader`
        )
      // Another loader may fetch its entries, which must not happen twice.
      if (!loader?.name || !/^(?:glob|starlight-docs)-loader$/.test(loader.name)) continue

      const load: Loader['load'] = async (context) => {
        this.#context = context
        pending ??= beforeLoad().finally(() => {
          pending = undefined
        })
        await pending
        const generateDigest = (data: unknown): string =>
          context.generateDigest(data) + digestOf(this.#pathsByText.get(data) ?? [''])
        // Astro 5 takes each entry that it renders again for a second one with the same id.
        const has = (id: string): boolean =>
          this.#entries.filter((entry) => entry.collection === name && entry.id === id).length !== 1 &&
          context.store.has(id)
        return loader.load({...context, generateDigest, store: {...context.store, has}})
      }
      collection.loader = {...loader, load}
      originals.set(collection.loader, loader)
      this.#loaders.push([name, loader])
    }
    this.hasLoaders = this.#loaders.length > 0
  }

  /** Run the loaders with a store that keeps nothing, and with nothing to render their files. */
  async list(): Promise<Entry[]> {
    const context = this.#context
    if (!context) return []
    const entries: Entry[] = []
    const pathsByText = new Map<unknown, string[]>()
    const withoutRendering = (type: EntryType): EntryType => ({
      getEntryInfo(file) {
        pathsByText.set(file.contents, [...(pathsByText.get(file.contents) ?? []), fileURLToPath(file.fileUrl)].sort())
        return type.getEntryInfo(file)
      }
    })
    const entryTypes = new Map([...context.entryTypes].map(([extension, type]) => [extension, withoutRendering(type)]))

    for (const [collection, loader] of this.#loaders) {
      const set = ({id, filePath}: {id: string; filePath: string}): void => {
        const path = resolve(fileURLToPath(context.config.root), filePath)
        if (/^(?:markdown|mdx)$/.test(String(formatOfPath(path)))) entries.push({collection, id, path})
      }
      const store = {keys: () => [], get: ignore, has: () => false, delete: ignore, set}
      const quiet = {logger: {info: ignore, warn: ignore, error: ignore}, parseData: ignore, watcher: undefined}
      await loader.load({...context, ...quiet, collection, entryTypes, store} as LoaderContext)
    }
    this.#pathsByText = pathsByText
    this.#entries = entries
    return entries.sort((left, right) => (left.path < right.path ? -1 : 1))
  }
}

/** The Vite plugin that adds a line to the content config. The line does nothing where the integration does not run. */
export function createConfigPlugin(): object {
  const line = `\n;globalThis[Symbol.for('${key}')]?.(typeof collections === 'object' ? collections : {})\n`
  return {
    name: 'checklist-site',
    enforce: 'post',
    transform: (code: string, id: string) =>
      /\/content[./]config\.m?[jt]s$/.test(id) && !id.includes('/node_modules/')
        ? {code: code + line, map: null}
        : undefined
  }
}
