import {lstatSync, mkdirSync, realpathSync} from 'node:fs'
import {basename, dirname, extname, join, relative, resolve, sep} from 'node:path'
import {quote} from 'checklist-format/internal/base'
import {describeError, isOutside, type Source} from 'checklist-project/internal'
import {holdsAcl, stageFile} from 'checklist-project/internal/write'

/** The folder of `--out`. Each `name` below is a path relative to it. */
export interface Folder {
  /** Its real path. */
  root: string
  /** The deepest folder that contains all the sources. The output copies its layout. */
  base: string
  /** Write a file whose name is made from a user's text, such as an id. */
  writeNamed(name: string, extension: string, content: string): void
  /** Write a file at the path that its source has in `base`, with another extension. */
  writeBeside(source: Source, extension: string, content: string): void
  /** Reserve the name that `writeBeside` would use. */
  reserveBeside(source: Source, extension: string): string
  /** Reserve a name. If it is already taken, a number is added to the stem. */
  reserve(stem: string, extension: string): string
  isTaken(name: string): boolean
  /** Write under a name that was reserved. */
  write(name: string, content: string | Uint8Array): void
  /** Treat one more file as an input, so that it is never overwritten. */
  protect(realPath: string): void
}

export function openFolder(path: string, sources: readonly Source[]): Folder {
  mkdirSync(path, {recursive: true})
  const root = realpathSync(path)
  const paths = sources.flatMap((source) => (source.path ? resolve(source.path) : []))
  const inputs = new Set(sources.map(({realPath}) => realPath))
  const base = paths.map((input) => dirname(input)).reduce(commonFolder, dirname(paths[0] ?? root))
  const uses = new Map<string, number>()
  // Many file systems treat two names as the same if they differ only in case or Unicode form.
  const keyOf = (name: string): string => name.normalize('NFC').toLowerCase()

  function reserve(stem: string, extension: string): string {
    let count = uses.get(keyOf(stem + extension)) ?? 0
    let name = stem + extension
    while (uses.has(keyOf(name))) name = `${stem}-${++count}${extension}`
    uses.set(keyOf(name), 0).set(keyOf(stem + extension), count)
    return name
  }

  function reserveBeside(source: Source, extension: string): string {
    const path = source.path ? relative(base, resolve(source.path)) : 'stdin'
    const stem = basename(path, extname(path)).replace(/\.checklist$/, '')
    return reserve(isOutside(path) ? stem : join(dirname(path), stem), extension)
  }

  let writes = 0
  let anyAcl: boolean | undefined

  /** Looking for an access control list starts a program. For more than a few files, the whole folder is looked at once. */
  function mayHaveAcl(): boolean {
    if (++writes > 10) anyAcl ??= holdsAcl(root)
    return anyAcl ?? true
  }

  function write(name: string, content: string | Uint8Array): void {
    let target = root
    try {
      for (const part of name.split(sep)) {
        target = join(target, part)
        const stats = lstatSync(target, {throwIfNoEntry: false})
        if (inputs.has(target)) throw new Error('it is an input')
        if (stats?.isSymbolicLink()) throw new Error('it is a symbolic link')
        if (stats && !stats.isFile() && !stats.isDirectory()) throw new Error('it is not a regular file')
      }
      mkdirSync(dirname(target), {recursive: true})
      stageFile(target, content, {durable: false, acl: mayHaveAcl()}).commit()
    } catch (error) {
      throw new Error(`Cannot write ${quote(join(path, relative(root, target)))}: ${describeError(error)}`)
    }
  }

  return {
    root,
    base,
    writeNamed: (name, extension, content) => write(reserve(toFileName(name), extension), content),
    writeBeside: (source, extension, content) => write(reserveBeside(source, extension), content),
    reserveBeside,
    reserve,
    isTaken: (name) => uses.has(keyOf(name)),
    write,
    protect: (realPath) => void inputs.add(realPath)
  }
}

function toFileName(text: string): string {
  // 50 characters are at most 200 bytes, which leaves room for the extension and for a temporary name.
  const name = [
    ...text
      .replace(/[^\p{L}\p{M}\p{N}_.-]+/gu, '-')
      .replace(/\.{2,}/g, '.')
      .replace(/^[.-]+/, '')
  ]
    .slice(0, 50)
    .join('')
    .replace(/[.-]+$/, '')
  return /^(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)/i.test(name) ? `_${name}` : name || 'checklist'
}

export function commonFolder(left: string, right: string): string {
  let folder = left
  while (isOutside(relative(folder, right)) && dirname(folder) !== folder) folder = dirname(folder)
  return folder
}
