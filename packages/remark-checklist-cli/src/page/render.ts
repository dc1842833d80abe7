import {basename, extname} from 'node:path'
import type {TextProblem} from 'checklist-format'
import {inOrder} from 'checklist-format/internal/base'
import {createReferences, resolveModel} from 'checklist-format/internal/model'
import {load, todayOf} from 'checklist-project/internal'
import {addHtmlHints} from 'mdast-util-checklist/internal/html'
import {yamlProblems} from 'mdast-util-checklist/internal/matter'
import {titleOf} from 'mdast-util-checklist/internal/read'
import {applySummary} from 'mdast-util-checklist/internal/summary'
import {nameTasks, readPage, renderPage, toSettings} from 'rehype-checklist/internal'
import {printText} from '../convert/convert.js'
import {type SummaryLayout, toSummaryOptions} from '../convert/summary-options.js'
import {failOnFile} from '../output/failure.js'
import {warn, warnOf} from '../output/messages.js'
import type {Run} from '../output/run.js'
import {clearProgress, createProgress} from '../output/terminal.js'
import {findInputs} from '../read/inputs.js'
import {openOut} from '../write/open-out.js'
import {joinProject} from './dependencies.js'
import {createDocument} from './document.js'
import {followLinks} from './links.js'
import {readSite, type SitePage, urlOfTask} from './site.js'
import {createTargets} from './targets.js'
import {createConverter} from './to-hast.js'

export interface PageOptions extends SummaryLayout {
  out?: string
  title?: string
  lang?: string
  dir?: 'ltr' | 'rtl'
  interactive?: boolean
  summary?: boolean
}

export async function renderPages(paths: string[], options: PageOptions, run: Run): Promise<void> {
  const {prefix: summaryPrefix, ...summaryOptions} = toSummaryOptions(
    {...options, prefix: undefined, wording: wordingOf(options, true)},
    run.settings
  )
  const {prefix, interactive} = options
  const {count} = run.settings
  const settings = toSettings({
    today: todayOf(run.settings),
    count,
    prefix,
    interactive,
    wording: wordingOf(options, false)
  })
  const toHast = createConverter()
  const toDocument = createDocument(options)

  const sources = findInputs(paths, run)
  if (sources.length > 1 && options.out === undefined)
    throw new Error(`Cannot print ${sources.length} pages at once: use --out`)
  const folder = await openOut(sources, options.out)
  const site = await readSite(sources, folder, run)
  const wantsIndex = site.pages.length > 1 || site.pages.some(({input}) => !input.named)
  const index = wantsIndex && !folder?.isTaken('index.html') ? folder?.reserve('index', '.html') : undefined
  const targets = folder && createTargets(site, folder, paths, index, run)
  // A page that links to a task of another waits until that task's element has its id.
  const waiting = new Map<SitePage, () => void>()

  async function convert(page: SitePage): Promise<void> {
    const {input, file} = page
    const {model} = load(input, run.settings, {prose: true})
    const problems: TextProblem[] = options.title === undefined ? [...yamlProblems(model.tree)] : []
    addHtmlHints(model.tree)
    if (options.summary !== false) applySummary(model, summaryOptions, problems)
    const title =
      options.title ??
      titleOf(model, undefined) ??
      model.sections[0]?.title ??
      basename(input.name, extname(input.name))

    const tree = toHast(model.tree, input.text)
    const checklists = readPage(tree)
    resolveModel(checklists.sections, [])
    nameTasks(checklists, settings)
    page.ids = new Set(checklists.ids)
    const leaves = joinProject(checklists, model, file.sections, site)
    const links = followLinks(tree, page, {site, targets, prefix: summaryPrefix})
    await warnOf([file], run)
    await warn(run, input.name, inOrder([...problems, ...links.problems]))

    function finish(): void {
      for (const step of links.later) step()
      const references = interactive ? createReferences(checklists.sections, input.text) : new Map()
      renderPage(checklists, settings, references, (item) => urlOfTask(site, page.name, item))
      const text = toDocument(tree, title)
      if (folder) folder.write(page.name, text)
      else printText(text, input, run)
      page.written = true
    }
    if (leaves || links.later.length > 0) waiting.set(page, finish)
    else finish()
  }

  await forEachPage(site.pages, convert)
  await forEachPage([...waiting.keys()], (page) => waiting.get(page)?.())
  targets?.copy()
  if (folder && index) (await import('./index-page.js')).writeIndex(site, folder, index, options, run)
}

/** One that fails is reported, and does not stop the others. */
async function forEachPage(pages: readonly SitePage[], use: (page: SitePage) => Promise<void> | void): Promise<void> {
  const progress = createProgress(pages.length)
  for (const [index, page] of pages.entries()) {
    progress(index)
    try {
      await use(page)
    } catch (error) {
      failOnFile(page.input.name, error)
    }
  }
  clearProgress()
}

/** The phrases of the summary, or the others. */
function wordingOf({wording = {}}: PageOptions, summary: boolean): PageOptions['wording'] {
  return Object.fromEntries(
    Object.entries(wording)
      .filter(([key]) => key.startsWith('summary.') === summary)
      .map(([key, value]) => [key.replace(/^summary\./, ''), value])
  )
}
