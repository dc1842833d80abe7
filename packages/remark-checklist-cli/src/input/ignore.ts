import {existsSync, lstatSync} from 'node:fs'
import {dirname, join, sep} from 'node:path'
import ignore, {type Ignore} from 'ignore'
import {openRepository, type Repository, readIfAble} from './repository.js'

/** Takes a path under the start, with no link among its folders. */
export type IsIgnored = (path: string, isFolder: boolean) => boolean

interface Layer {
  folder: string
  rules: Ignore
}

/** What decides on the entries of one folder. */
interface Scope {
  repository: Repository | undefined
  /** The nearest first. */
  layers: Layer[]
  /** No rule takes back what is in an ignored folder. */
  ignored: boolean
}

/**
 * Returns a function that gives, for the real path of a folder to start from, a test of what git would ignore in it.
 * A folder that the user names is wanted, so rules above it count only if they do not ignore it whole.
 */
export function createIgnore(): (start: string) => IsIgnored {
  const repositories = new Map<string, Repository>()

  function repositoryAt(root: string): Repository {
    const repository = repositories.get(root) ?? openRepository(root)
    repositories.set(root, repository)
    return repository
  }

  return (start) => {
    const top = findTop(start)
    const scopes = new Map<string, Scope>()

    function scopeOf(folder: string): Scope {
      const scope = scopes.get(folder) ?? addOwnRules(inherit(folder), folder)
      scopes.set(folder, scope)
      return scope
    }

    function inherit(folder: string): Scope {
      if (isRepository(folder) && (folder === top || !isIgnored(folder, true))) {
        const repository = repositoryAt(folder)
        return {repository, layers: toLayers(folder, repository.excludes, repository), ignored: false}
      }
      if (folder === top || dirname(folder) === folder) return {repository: undefined, layers: [], ignored: false}

      const outer = scopeOf(dirname(folder))
      if (!matches(outer, folder, true)) return {...outer, layers: outer.layers.map((layer) => takeBack(layer, folder))}
      if (folder !== start) return {...outer, ignored: true}
      return {...outer, layers: outer.layers.filter((layer) => !test(layer, folder, true).ignored), ignored: false}
    }

    function isIgnored(path: string, isFolder: boolean): boolean {
      const scope = scopeOf(dirname(path))
      return matches(scope, path, isFolder) && !scope.repository?.tracks(path)
    }

    return isIgnored
  }
}

/** The folder to read rules from for `path`: the working folder if it is in there, else itself. */
export function workingFolderOr(path: string): string {
  return join(path, sep).startsWith(join(process.cwd(), sep)) ? process.cwd() : path
}

function findTop(start: string): string {
  for (let folder = start; ; folder = dirname(folder)) {
    if (isRepository(folder)) return folder
    if (dirname(folder) === folder) return workingFolderOr(start)
  }
}

function isRepository(folder: string): boolean {
  return existsSync(join(folder, '.git'))
}

function addOwnRules(scope: Scope, folder: string): Scope {
  const file = join(folder, '.gitignore')
  // Git follows no link here.
  if (!existsSync(file) || lstatSync(file).isSymbolicLink()) return scope
  return {...scope, layers: [...toLayers(folder, readIfAble(file), scope.repository), ...scope.layers]}
}

function toLayers(folder: string, text: string, repository: Repository | undefined): Layer[] {
  if (!/^[^#\r\n]/m.test(text)) return []
  return [
    {folder, rules: ignore({ignorecase: repository?.ignoreCase ?? false, allowRelativePaths: true}).add(asBytes(text))}
  ]
}

/** The library ignores all that is under a folder that its rules ignore, and cannot know that a nearer file took it back. */
function takeBack(layer: Layer, folder: string): Layer {
  if (!test(layer, folder, true).ignored) return layer
  // Only this folder and what is in it are asked about from here on, so its depth is enough to name it.
  const pattern = `!/${nameIn(layer, folder).replace(/[^/]+/g, '*')}/`
  return {...layer, rules: ignore({allowRelativePaths: true, ignorecase: false}).add(layer.rules).add(pattern)}
}

function matches({layers, ignored}: Scope, path: string, isFolder: boolean): boolean {
  if (ignored) return true
  // The nearest file that has a say decides.
  for (const layer of layers) {
    const result = test(layer, path, isFolder)
    if (result.ignored || result.unignored) return result.ignored
  }
  return false
}

function test(layer: Layer, path: string, isFolder: boolean): ReturnType<Ignore['test']> {
  return layer.rules.test(nameIn(layer, path) + (isFolder ? '/' : ''))
}

function nameIn({folder}: Layer, path: string): string {
  return asBytes(path.slice(folder.endsWith(sep) ? folder.length : folder.length + 1).replaceAll(sep, '/'))
}

/** To git, `?` is one byte. Each gets a private-use character, which the library takes for no space and no letter. */
function asBytes(text: string): string {
  return text.replace(/\P{ASCII}/gu, (character) =>
    String.fromCharCode(...[...Buffer.from(character)].map((byte) => 0xe000 + byte))
  )
}
