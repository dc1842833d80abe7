import {existsSync, lstatSync, realpathSync} from 'node:fs'
import {dirname, join, relative, sep} from 'node:path'
import ignore, {type Ignore} from 'ignore'
import {findUp, isOutside} from '../base/paths.js'
import {openRepository, type Repository, readIfAble} from './repository.js'

/** Takes the real path of a file or folder inside the folder that the search started from. */
export type IsIgnored = (path: string, isFolder: boolean) => boolean

interface Layer {
  folder: string
  rules: Ignore
}

/** The rules that apply to the entries of one folder. */
interface Scope {
  repository: Repository | undefined
  /** The rules of each `.gitignore` file, the nearest first. */
  layers: Layer[]
  /** Whether the folder itself is ignored. No rule can then include what is inside it. */
  ignored: boolean
}

/**
 * Returns a function that takes the real path of a folder, and gives a test for the files in it that git would ignore.
 * The user has asked for that folder, so rules from above it are dropped if they ignore the folder itself.
 */
export function createIgnore(cwd: string): (start: string) => IsIgnored {
  const repositories = new Map<string, Repository>()

  function repositoryAt(root: string): Repository {
    const repository = repositories.get(root) ?? openRepository(root)
    repositories.set(root, repository)
    return repository
  }

  return (start) => {
    const top = findTop(start, cwd)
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

/** The highest folder whose rules apply: the repository, or else the working folder if `start` is inside it. */
function findTop(start: string, cwd: string): string {
  const realCwd = realpathSync(cwd)
  return findUp('.git', start) ?? (isOutside(relative(realCwd, start)) ? start : realCwd)
}

function isRepository(folder: string): boolean {
  return existsSync(join(folder, '.git'))
}

function addOwnRules(scope: Scope, folder: string): Scope {
  const file = join(folder, '.gitignore')
  // Git does not follow a `.gitignore` that is a symbolic link.
  if (!existsSync(file) || lstatSync(file).isSymbolicLink()) return scope
  return {...scope, layers: [...toLayers(folder, readIfAble(file), scope.repository), ...scope.layers]}
}

function toLayers(folder: string, text: string, repository: Repository | undefined): Layer[] {
  if (!/^[^#\r\n]/m.test(text)) return []
  return [
    {folder, rules: ignore({ignorecase: repository?.ignoreCase ?? false, allowRelativePaths: true}).add(asBytes(text))}
  ]
}

/** A nearer `.gitignore` can include a folder that an outer one ignores. The outer rules would still ignore its content, so they get an exception. */
function takeBack(layer: Layer, folder: string): Layer {
  if (!test(layer, folder, true).ignored) return layer
  // These rules are only used inside this folder, so `*` can stand for each part of its path, which saves escaping it.
  const pattern = `!/${nameIn(layer, folder).replace(/[^/]+/g, '*')}/`
  return {...layer, rules: ignore({allowRelativePaths: true, ignorecase: false}).add(layer.rules).add(pattern)}
}

function matches({layers, ignored}: Scope, path: string, isFolder: boolean): boolean {
  if (ignored) return true
  // The nearest file with a matching rule decides.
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

/** In git's patterns, `?` matches one byte. So each byte of a non-ASCII character becomes one private-use character. */
function asBytes(text: string): string {
  return text.replace(/\P{ASCII}/gu, (character) =>
    String.fromCharCode(...[...Buffer.from(character)].map((byte) => 0xe000 + byte))
  )
}
