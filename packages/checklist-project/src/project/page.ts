import {dirname, join, relative, resolve, sep} from 'node:path'
import {withoutByteOrderMark} from 'checklist-format/internal/base'
import {frontMatterOf} from 'mdast-util-checklist/internal/matter'
import {formatOfPath} from '../base/formats.js'
import type {PageModel, ProjectFile} from '../base/model.js'
import {toRealPath, withSlashes} from '../base/paths.js'
import type {Input} from '../input/read.js'
import {createSelector} from '../input/view-paths.js'
import {readProjectFile} from './file.js'
import type {Snapshot} from './snapshot.js'

/** A page as a site generator hands it to a plugin. A `VFile` has this shape. */
interface PageSource {
  cwd: string
  path?: string | undefined
  toString(): string
}

export type OpenPage = (source: PageSource) => PageModel

/**
 * Returns a function that finds a page in the project. The page need not be one of the project's files, and its text
 * need not be the saved one.
 */
export function createPages(model: Snapshot): OpenPage {
  const {files, settings} = model
  const saved = new Map(files.map((file) => [settings.sources ? toRealPath(String(file.path)) : file.realPath, file]))
  const select = createSelector([...files, ...findUnreadable(model)], settings.root)
  const pathOf: PageModel['pathOf'] = ({name}) =>
    name.startsWith('..') ? withSlashes(relative(settings.cwd, resolve(settings.cwd, name))) : withSlashes(name)

  return (source) => {
    const path = source.path ? resolve(source.cwd, source.path) : join(settings.cwd, 'page.md')
    const own = source.path ? saved.get(toRealPath(path)) : undefined
    const realPath = own?.realPath ?? toRealPath(path)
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
  return whole === text || whole.slice(frontMatterOf(whole).length).trim() === text.trim()
}

/** Parse the text of a page, and link it to the saved files. */
function readPage(
  {path, realPath, text}: {path: string; realPath: string; text: string},
  saved: ProjectFile | undefined,
  {settings, linkOne}: Snapshot
): ProjectFile {
  const ownMatter = frontMatterOf(text)
  const savedMatter = ownMatter ? '' : frontMatterOf(saved?.text ?? '')
  const input = {
    name: saved?.name ?? relative(settings.cwd, path),
    path,
    realPath,
    named: true,
    format:
      settings.sources?.find((source) => source.realPath === realPath)?.format ??
      (formatOfPath(path) === 'mdx' ? 'mdx' : 'markdown'),
    text: savedMatter ? `${savedMatter}\n${text}` : text
  } as Input
  let file: ProjectFile
  try {
    file = readProjectFile(input, settings, {notes: 'plain', places: true, text: true})
  } catch {
    // The host has parsed this text, so it has syntax that only the host knows.
    return saved ?? readProjectFile({...input, text: ''}, settings, {})
  }
  if (!ownMatter || settings.sources) file.draft ||= saved?.draft
  return linkOne(file)
}

function withFile(model: Snapshot, saved: ProjectFile, given: ProjectFile): Snapshot {
  return {
    ...model,
    files: model.files.map((file) => (file === saved ? given : file)),
    fileOf: (item) => (given.sections.includes(item.section) ? given : model.fileOf(item))
  }
}
