import {existsSync, realpathSync} from 'node:fs'
import {basename, dirname, join, relative, resolve, sep} from 'node:path'
import {withoutByteOrderMark} from 'checklist-format/internal/base'
import {unknownAfter} from 'checklist-format/internal/model'
import {itemsIn, type PageModel} from 'checklist-format/internal/project'
import {hasFrontMatter} from 'mdast-util-checklist/internal/matter'
import {formatOfPath} from '../base/formats.js'
import {withSlashes} from '../base/paths.js'
import type {Input} from '../input/read.js'
import {createSelector} from '../input/view-paths.js'
import {type ProjectFile, readProjectFile} from './file.js'
import type {Snapshot} from './snapshot.js'

/** A page as a site generator hands it to a plugin. A `VFile` has this shape. */
interface PageSource {
  cwd: string
  path?: string | undefined
  toString(): string
}

export type OpenPage = (source: PageSource) => PageModel

const frontMatter = /^(---|\+\+\+)[ \t]*(?=[\r\n])[\s\S]*?[\r\n]\1[ \t]*(?:\r\n?|\n|$)/

/**
 * Returns a function that finds a page in the project. The page need not be one of the project's files, and its text
 * need not be the saved one.
 */
export function createPages(model: Snapshot): OpenPage {
  const {files, settings} = model
  const saved = new Map(files.map((file) => [file.realPath, file]))
  const select = createSelector([...files, ...findUnreadable(model)], settings.root)
  const pathOf: PageModel['pathOf'] = ({name}) =>
    name.startsWith('..') ? withSlashes(relative(settings.cwd, resolve(settings.cwd, name))) : withSlashes(name)

  return (source) => {
    const path = source.path ? resolve(source.cwd, source.path) : join(settings.cwd, 'page.md')
    const realPath = toRealPath(path)
    const own = source.path ? saved.get(realPath) : undefined
    // Docusaurus escapes the `{#id}` of headings before any plugin sees the text.
    const text = withoutByteOrderMark(source.toString()).replaceAll('\\{#', '{#')
    const file = own && isSameText(own, text) ? own : readPage({path, realPath, text}, own, model)
    const folder = dirname(realPath)
    const urlOf: PageModel['urlOf'] = (other) =>
      relative(folder, String(other.realPath)).split(sep).map(encodeURIComponent).join('/')

    // The views of a page show its own tasks as they are given, and not as they are saved.
    if (own && own !== file && own.sections.length + file.sections.length > 0) {
      const changed = withFile(model, own, file)
      const selectChanged = createSelector([...changed.files, ...findUnreadable(model)], settings.root)
      return {model: changed, file, pathOf, urlOf, select: (paths) => selectChanged(folder, paths)}
    }
    return {model, file, pathOf, urlOf, select: (paths) => select(folder, paths)}
  }
}

/** A view of such a file must say that tasks may be missing. */
function findUnreadable({sources, notices}: Snapshot): ProjectFile[] {
  const names = new Set(notices.filter(({fatal}) => fatal).map(({name}) => name))
  return sources
    .filter(({name}) => names.has(name))
    .map((source) => ({...source, unreadable: true, sections: [], problems: [], unread: []}))
}

/** Some hosts take the front matter off, or put blank lines in its place. */
function isSameText(file: ProjectFile, text: string): boolean {
  if (file.text === undefined) return false
  const whole = file.text.replaceAll('\\{#', '{#')
  return whole === text || whole.replace(frontMatter, '').trim() === text.trim()
}

/** Parse the text of a page, and link it to the saved files. */
function readPage(
  {path, realPath, text}: {path: string; realPath: string; text: string},
  saved: ProjectFile | undefined,
  {settings, findTarget}: Snapshot
): ProjectFile {
  const ownMatter = hasFrontMatter(text)
  const input = {
    name: saved?.name ?? relative(settings.cwd, path),
    path,
    realPath,
    named: true,
    format: formatOfPath(path) === 'mdx' ? 'mdx' : 'markdown',
    text: (ownMatter ? '' : (frontMatter.exec(saved?.text ?? '')?.[0] ?? '')) + text
  } as Input
  let file: ProjectFile
  try {
    file = readProjectFile(input, settings, {notes: 'plain', places: true})
  } catch {
    // The host has parsed this text, so it has syntax that only the host knows.
    return saved ?? readProjectFile({...input, text: ''}, settings, {})
  }
  if (!ownMatter) file.draft ||= saved?.draft
  linkPage(file, saved, findTarget)
  return file
}

function linkPage(file: ProjectFile, saved: ProjectFile | undefined, findTarget: Snapshot['findTarget']): void {
  for (const dependency of itemsIn(file).flatMap((item) => item.dependencies)) {
    if (dependency.fault !== 'unknown' && dependency.fault !== 'elsewhere') continue
    const found = findTarget(file, dependency.id)
    // An id that only the saved text of this page has is gone.
    if (typeof found !== 'string' && (dependency.fault === 'elsewhere' || !saved?.sections.includes(found.section))) {
      Object.assign(dependency, {target: found, fault: undefined})
    } else {
      const expected = typeof found === 'string' ? found : 'the id of a task in this file, or an `[id:]` in another'
      dependency.fault = 'unknown'
      file.problems.push(unknownAfter(dependency.id, expected, dependency.place))
    }
  }
}

function withFile(model: Snapshot, saved: ProjectFile, given: ProjectFile): Snapshot {
  return {
    ...model,
    files: model.files.map((file) => (file === saved ? given : file)),
    fileOf: (item) => (given.sections.includes(item.section) ? given : model.fileOf(item))
  }
}

/** The page, and even its folder, may not be saved yet. */
function toRealPath(path: string): string {
  if (existsSync(path)) return realpathSync(path)
  return dirname(path) === path ? path : join(toRealPath(dirname(path)), basename(path))
}
