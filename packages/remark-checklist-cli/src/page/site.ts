import {type Item, taskAnchors} from 'checklist-format/internal/model'
import {
  type Input,
  linkFiles,
  type Notice,
  type ProjectFile,
  type ProjectModel,
  readOwnInput,
  type Source
} from 'checklist-project/internal'
import {failOnFile, note, printNotice} from '../output/failure.js'
import type {Run} from '../output/run.js'
import {createProgress} from '../output/terminal.js'
import {tuneEngine} from '../read/engine.js'
import {finishReading} from '../read/inputs.js'
import {isWorthThread} from '../read/sizes.js'
import {startThread} from '../read/threads.js'
import type {Folder} from '../write/folder.js'
import type {Content, Converted, Converter} from './convert.js'
import {pathInSite} from './names.js'
import {getsPage, type Recipe} from './options.js'

/** A file, and the page that it becomes. */
export interface SitePage {
  file: ProjectFile
  /** The name of the file in messages. `file.name` is the one that readers see. */
  sourceName: string
  /** Its path from the folder of `--out`. */
  name: string
  content: Content | undefined
  /** Kept for a page that must be converted again, because standard input and pipes can be read only once. */
  input: Input | undefined
}

/** The pages of a run, with their dependencies resolved. */
export interface Site {
  files: ProjectFile[]
  /** Whether the user named one file and nothing else. */
  isOneFile: boolean
  /** The folder that the names of the files start from. */
  base: string
  pages: SitePage[]
  /** The files that get no page. */
  drafts: ProjectFile[]
  /** What a view needs of some of the files. */
  modelOf(files: readonly ProjectFile[]): ProjectModel
  pageOf(file: ProjectFile): SitePage | undefined
  /** The id that a task has on its page, if it has one. */
  anchorOf(item: Item): string | undefined
}

interface Job {
  sources: readonly Source[]
  folder: Folder | undefined
  recipe: Recipe
  converter: Converter
}

/** Converting takes longer than reading tasks does, so a second thread helps sooner. */
const bytesForThread = 1_000_000

type Read = Converted & {input?: Input}

/** Read and link all files, and convert those that need no other. Their trees are not kept, as they would fill the memory. */
export function readSite(job: Job, run: Run): Site {
  const {sources, folder, recipe} = job
  const results = readAll(job, run)
  const files = results.map(({file}) => file)
  const {owners, toModel} = linkFiles(files, {
    settings: run.settings,
    sources,
    notify: (notice) => printNotice(run, notice)
  })

  const pages = results
    .filter(({file}) => getsPage(file, recipe))
    .map(({file, content, input}) => ({
      file,
      content,
      input,
      sourceName: file.name,
      name: folder?.reserveBeside(file, '.html') ?? ''
    }))
  for (const file of files) noteDraft(file, job, run)
  for (const file of new Set([...files, ...owners.values()])) file.name = pathInSite(file, recipe.base)
  // The project of the views may have read the same file again.
  const byPath = new Map(pages.map((page) => [page.file.realPath ?? page.file, page]))
  const anchors = new Map(files.flatMap(({sections}) => [...taskAnchors(sections, recipe.html.prefix ?? undefined)]))

  return {
    files,
    isOneFile: recipe.isOneFile,
    base: recipe.base,
    pages,
    drafts: files.filter((file) => !getsPage(file, recipe)),
    modelOf: (shown) => toModel(shown, Boolean(process.exitCode)),
    pageOf: (file) => byPath.get(file.realPath ?? (file as ProjectFile)),
    anchorOf: (item) => anchors.get(item)
  }
}

/** A draft that was found in a folder is left out with no note, unless nothing would be printed at all. */
function noteDraft(file: ProjectFile, {recipe, folder}: Job, run: Run): void {
  if (!getsPage(file, recipe) && (file.named || !folder))
    note(run, file.name, 'Left out, because it is a draft. To convert it, name this file alone')
  if (folder && recipe.isOneFile && file.draft && !file.unlisted)
    note(run, file.name, 'This is a draft. It got a page, because you named it alone')
}

/** A file that fails is reported, and does not stop the others. */
function readAll({sources, recipe, converter}: Job, run: Run): Read[] {
  const {settings} = run
  const take =
    settings.shortcuts && isWorthThread(sources, bytesForThread)
      ? startThread<Converted & {notices: Notice[]}>(
          new URL('./page-thread.js', import.meta.url),
          sources,
          settings,
          recipe
        )
      : undefined
  if (take) tuneEngine('manyFiles')
  const progress = createProgress(sources.length)
  let found = false

  function read(source: Source, index: number): Read | undefined {
    const taken = take?.(index)?.result
    for (const notice of taken?.notices ?? []) printNotice(run, notice)
    const input = taken ? undefined : readOwnInput(source, settings, (notice) => printNotice(run, notice))
    found ||= Boolean(taken ?? input)
    if (!input) return taken
    const converted = converter.convertAlone(input)
    return converted.content ? converted : {...converted, input}
  }

  const results = sources.flatMap((source, index) => {
    progress(index)
    try {
      return read(source, index) ?? []
    } catch (error) {
      failOnFile(source.name, error)
      return []
    }
  })
  for (const {file} of results) run.hints.push(file.hints)
  finishReading(run, found)
  return results
}
