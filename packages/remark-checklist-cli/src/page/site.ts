import {type Item, taskAnchors} from 'checklist-format/internal/model'
import type {ProjectFile as TasksOfFile} from 'checklist-format/internal/project'
import {
  type Input,
  linkFiles,
  type Notice,
  type ProjectFile,
  readOwnInput,
  type Source
} from 'checklist-project/internal'
import {failOnFile, printNotice} from '../output/failure.js'
import type {Run} from '../output/run.js'
import {createProgress} from '../output/terminal.js'
import {finishReading} from '../read/inputs.js'
import {isWorthThread} from '../read/sizes.js'
import {startThread} from '../read/threads.js'
import type {Folder} from '../write/folder.js'
import type {Content, Converted, Converter} from './convert.js'
import {urlBetween} from './names.js'
import type {Recipe} from './options.js'

/** A file, and the page that it becomes. */
export interface SitePage {
  file: ProjectFile
  /** Its path from the folder of `--out`. */
  name: string
  content: Content | undefined
  /** Kept for a page that must be converted again, because standard input and pipes can be read only once. */
  input: Input | undefined
}

/** The pages of a run, with their dependencies resolved. */
export interface Site {
  pages: SitePage[]
  /** The files that get no page. */
  drafts: ProjectFile[]
  owners: ReturnType<typeof linkFiles>['owners']
  pageOf(file: TasksOfFile | undefined): SitePage | undefined
  /** The id that a task has on its page, with the default prefix unless another is given. */
  anchorOf(item: Item, file: TasksOfFile, prefix?: string): string | undefined
}

interface Job {
  sources: readonly Source[]
  folder: Folder | undefined
  recipe: Recipe
  converter: Converter
}

type Read = Converted & {input?: Input}

/** Read and link all files, and convert those that need no other. Their trees are not kept, as they would fill the memory. */
export function readSite(job: Job, run: Run): Site {
  const {sources, folder} = job
  const results = readAll(job, run)
  const files = results.map(({file}) => file)
  const {owners} = linkFiles(files, {settings: run.settings, sources, notify: (notice) => printNotice(run, notice)})

  const pages = results
    .filter(({file}) => !isHidden(file))
    .map(({file, content, input}) => ({file, content, input, name: folder?.reserveBeside(file, '.html') ?? ''}))
  // A view may have read the same file again.
  const byPath = new Map(pages.map((page) => [page.file.realPath ?? page.file, page]))
  const anchors = new Map<string | undefined, Map<TasksOfFile, Map<Item, string>>>()

  return {
    pages,
    drafts: files.filter(isHidden),
    owners,
    pageOf: (file) => file && byPath.get(file.realPath ?? (file as ProjectFile)),
    anchorOf(item, file, prefix) {
      const byFile = anchors.get(prefix) ?? new Map<TasksOfFile, Map<Item, string>>()
      const ofFile = byFile.get(file) ?? taskAnchors(file.sections, prefix)
      anchors.set(prefix, byFile.set(file, ofFile))
      return ofFile.get(item)
    }
  }
}

function isHidden({draft, named}: ProjectFile): boolean {
  return Boolean(draft) && !named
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
  const progress = createProgress(sources.length)
  let found = false

  function read(source: Source, index: number): Read | undefined {
    const taken = take?.(index)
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

/** Converting takes longer than reading tasks does, so a second thread helps sooner. */
const bytesForThread = 1_000_000

/** The URL of a task from the page with the name `from`, if its file has a page. */
export function urlOfTask(
  site: Site,
  from: string,
  item: Item,
  file: TasksOfFile | undefined,
  prefix?: string
): string | undefined {
  const page = site.pageOf(file)
  if (!page || !file) return
  const anchor = site.anchorOf(item, file, prefix)
  const fragment = anchor ?? (page.content?.ids.has(item.section.id) ? item.section.id : undefined)
  return (page.name === from ? '' : urlBetween(from, page.name)) + (fragment ? `#${encodeURIComponent(fragment)}` : '')
}
