import {statSync} from 'node:fs'
import {relative} from 'node:path'
import type {TextProblem} from 'checklist-format'
import {inOrder} from 'checklist-format/internal/base'
import {isOneFile, isOutside, isWarning, readInput} from 'checklist-project/internal'
import {translate} from 'checklist-views/internal/languages'
import type {Element, RootContent} from 'hast'
import {printText} from '../convert/convert.js'
import {failOnFile} from '../output/failure.js'
import {warn} from '../output/messages.js'
import type {Run} from '../output/run.js'
import {findInputs} from '../read/inputs.js'
import {commonFolder, type Folder} from '../write/folder.js'
import {openOut} from '../write/open-out.js'
import {createConverter} from './convert.js'
import {toDocument} from './document.js'
import {type Index, planIndex} from './index-page.js'
import {createLinkResolver} from './links.js'
import {realPathOf, rootsOf, urlBetween} from './names.js'
import {fillLinks} from './open-links.js'
import {type PageOptions, toRecipe} from './options.js'
import {readSite, type Site, type SitePage} from './site.js'
import {noteStalePages, sourceMeta} from './stale-pages.js'
import {createSurroundings} from './surroundings.js'
import {createTargets, type Targets} from './targets.js'

/** Convert the files to pages, then resolve the links between them, then write them. */
export async function renderPages(paths: string[], options: PageOptions, run: Run): Promise<void> {
  const {settings} = run
  const roots = rootsOf(paths.length > 0 ? paths : (settings.files ?? []))
  const sources = findInputs(paths, run)
  const recipe = toRecipe(options, settings, {base: baseOf(paths, roots, run), isOneFile: isOneFile(paths, sources)})
  const {views} = translate('checklist html', recipe.language)
  const converter = createConverter(recipe, settings)
  if (sources.length > 1 && options.out === undefined)
    throw new Error(`Cannot print ${sources.length} pages at once: use --out`)

  const folder = await openOut(sources, options.out)
  const site = readSite({sources, folder, recipe, converter}, run)
  const surroundingsOf = createSurroundings(site, paths, run, views)
  await forEachPage(site.pages, (page) => {
    if (page.content) return
    const input = page.input ?? readInput(page.file, settings)
    page.content = converter.convertLinked(input, surroundingsOf(page, input.text))
  })

  const index = folder && planIndex(site, folder, {...options, ...views}, run)
  const targets = folder && createTargets(site, {folder, roots, index: index?.write && index.name}, settings)
  const written = await writePages(site, {folder, index, targets}, options, run)
  targets?.copy()
  index?.write?.(written)
  if (folder) noteStalePages(site, folder, String(options.out), run)
}

/** One file is named by its path from the working folder, and the files of a site by their paths within it. */
function baseOf(paths: readonly string[], roots: readonly string[], {settings}: Run): string {
  const cwd = realPathOf(settings.cwd) ?? settings.cwd
  const base = roots.reduce(commonFolder, roots[0] ?? cwd)
  const real = paths.length === 1 ? realPathOf(String(paths[0])) : undefined
  return real && statSync(real).isFile() && !isOutside(relative(cwd, base)) ? cwd : base
}

/** All three are missing where the page goes to standard output. */
interface Destination {
  folder: Folder | undefined
  index: Index | undefined
  targets: Targets | undefined
}

/** Prints the warnings of each page too. Returns the pages that were written. */
async function writePages(
  site: Site,
  {folder, index, targets}: Destination,
  options: PageOptions,
  run: Run
): Promise<SitePage[]> {
  const resolveLink = createLinkResolver({
    site,
    targets,
    summaryPrefix: run.settings.summary.prefix,
    isVault: Boolean(run.settings.dialects?.includes('obsidian'))
  })
  const written: SitePage[] = []

  await forEachPage(site.pages, async (page) => {
    const {file, sourceName, content} = page
    if (!content) return
    const problems = [...file.problems.filter(isPrinted), ...content.problems]
    const urls = content.links.map((link) => resolveLink(link, page, problems))
    await warn(run, sourceName, inOrder(problems))

    const main: RootContent = {type: 'raw', value: fillLinks(content.html, content.marker, urls)}
    const text = toDocument([...linkToIndex(page, index), main], {
      ...options,
      title: content.title,
      meta: {...(folder && sourceMeta(file, run)), ...(file.unlisted && {robots: 'noindex'})},
      persist: options.persist && content.hasTasks
    })
    if (folder) folder.write(page.name, text)
    else printText(text, {name: sourceName}, run)
    written.push(page)
  })
  return written
}

function isPrinted(problem: TextProblem): boolean {
  return isWarning(problem) || problem.ruleId === 'malformed-view'
}

function linkToIndex({name}: SitePage, index: Index | undefined): RootContent[] {
  if (!index || index.name === name) return []
  const link: Element = {
    type: 'element',
    tagName: 'a',
    properties: {href: urlBetween(name, index.name), dir: 'auto'},
    children: [{type: 'text', value: index.title}]
  }
  return [
    {type: 'element', tagName: 'nav', properties: {className: ['page-nav']}, children: [link]},
    {type: 'text', value: '\n'}
  ]
}

/** A page that fails is reported, and does not stop the others. */
async function forEachPage(pages: readonly SitePage[], use: (page: SitePage) => Promise<void> | void): Promise<void> {
  for (const page of pages) {
    try {
      await use(page)
    } catch (error) {
      failOnFile(page.sourceName, error)
    }
  }
}
