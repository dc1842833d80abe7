import {dirname, relative, sep} from 'node:path'
import type {Item, Section} from 'checklist-format/internal/model'
import {
  type Input,
  linkFiles,
  type ProjectFile,
  readProjectFile,
  refuseTooMany,
  type Source
} from 'checklist-project/internal'
import {printNotice} from '../output/failure.js'
import type {Run} from '../output/run.js'
import {forEachInput} from '../read/inputs.js'
import type {Folder} from '../write/folder.js'

/** An input, and the page that it becomes. */
export interface SitePage {
  input: Input
  file: ProjectFile
  /** Its path from the folder of `--out`. */
  name: string
  /** Those of its headings and the like, once it is converted. */
  ids: Set<string>
  written: boolean
}

/** The pages of a run, which know of each other. */
export interface Site {
  pages: SitePage[]
  fileOf: Map<Section, ProjectFile>
  pageOf: Map<ProjectFile | undefined, SitePage>
  /** The id of the element of each task that has one. */
  anchors: Map<Item, string>
}

/** Read the tasks of all inputs and name their pages. The trees are not kept, as those of a large folder fill the memory. */
export async function readSite(sources: readonly Source[], folder: Folder | undefined, run: Run): Promise<Site> {
  const pages: SitePage[] = []
  await forEachInput(sources, run, (input) => {
    refuseTooMany(input, 'html')
    const file = readProjectFile(input, run.settings, {})
    run.hints.push(file.hints)
    pages.push({input, file, name: folder?.reserveBeside(input, '.html') ?? '', ids: new Set(), written: false})
  })
  const {owners: fileOf} = linkFiles(
    pages.map(({file}) => file),
    {settings: run.settings, sources, notify: (notice) => printNotice(run, notice)}
  )
  return {pages, fileOf, pageOf: new Map(pages.map((page) => [page.file, page])), anchors: new Map()}
}

/** The URL of a task from the page with this name, if the task is on a page. */
export function urlOfTask({fileOf, pageOf, anchors}: Site, from: string, item: Item): string | undefined {
  const page = pageOf.get(fileOf.get(item.section))
  const id = anchors.get(item)
  return page && (page.name === from ? '' : urlBetween(from, page.name)) + (id ? `#${encodeURIComponent(id)}` : '')
}

/** The URL of one name in the folder from another. */
export function urlBetween(from: string, to: string): string {
  return relative(dirname(from), to).split(sep).map(encodeURIComponent).join('/')
}
