import {lstatSync, mkdirSync, realpathSync} from 'node:fs'
import {basename, dirname, extname, join, relative, resolve, sep} from 'node:path'
import {quote} from 'checklist-format/internal/base'
import type {Source} from '../input/find.js'
import {isOutside} from '../project/root.js'
import {describeError} from './failure.js'
import {stageFile} from './stage-file.js'

/** The folder of `--out`. */
export interface Folder {
  /** Write a file that is named after a text from the content. */
  writeNamed(name: string, extension: string, content: string): void
  /** Write a file in the place that its source has among the sources. */
  writeBeside(source: Source, extension: string, content: string): void
}

export function openFolder(path: string, sources: readonly Source[]): Folder {
  mkdirSync(path, {recursive: true})
  const root = realpathSync(path)
  const paths = sources.flatMap((source) => (source.path ? resolve(source.path) : []))
  const inputs = new Set(paths.map((input) => realpathSync(input)))
  const base = paths.map((input) => dirname(input)).reduce(commonFolder, dirname(paths[0] ?? root))
  const uses = new Map<string, number>()

  function write(stem: string, extension: string, content: string): void {
    // Many file systems take names that differ in case or normal form for one.
    const keyOf = (name: string): string => (name + extension).normalize('NFC').toLowerCase()
    let count = uses.get(keyOf(stem)) ?? 0
    let name = stem
    while (uses.has(keyOf(name))) name = `${stem}-${++count}`
    uses.set(keyOf(name), 0).set(keyOf(stem), count)

    let target = root
    for (const part of (name + extension).split(sep)) {
      target = join(target, part)
      const refusal = inputs.has(target)
        ? 'it is an input'
        : lstatSync(target, {throwIfNoEntry: false})?.isSymbolicLink() && 'it is a symbolic link'
      if (refusal) throw new Error(`Cannot write ${quote(join(path, relative(root, target)))}: ${refusal}`)
    }

    try {
      mkdirSync(dirname(target), {recursive: true})
      stageFile(target, content, {durable: false}).commit()
    } catch (error) {
      throw new Error(`Cannot write ${quote(join(path, relative(root, target)))}: ${describeError(error)}`)
    }
  }

  return {
    writeNamed: (name, extension, content) => write(toFileName(name), extension, content),
    writeBeside(source, extension, content) {
      const path = source.path ? relative(base, resolve(source.path)) : 'stdin'
      const stem = basename(path, extname(path)).replace(/\.checklist$/, '')
      write(isOutside(path) ? stem : join(dirname(path), stem), extension, content)
    }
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

function commonFolder(left: string, right: string): string {
  let folder = left
  while (isOutside(relative(folder, right)) && dirname(folder) !== folder) folder = dirname(folder)
  return folder
}
