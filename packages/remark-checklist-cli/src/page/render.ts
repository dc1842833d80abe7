import {statSync} from 'node:fs'
import {inOrder} from 'checklist-format/internal/base'
import type {Item} from 'checklist-format/internal/model'
import {type ProjectFile, readInput} from 'checklist-project/internal'
import type {Element, RootContent} from 'hast'
import {printText} from '../convert/convert.js'
import {failOnFile, note} from '../output/failure.js'
import {warn, warnOf} from '../output/messages.js'
import type {Run} from '../output/run.js'
import {findInputs} from '../read/inputs.js'
import {commonFolder} from '../write/folder.js'
import {openOut} from '../write/open-out.js'
import {type Content, type Converter, createConverter} from './convert.js'
import {toDocument} from './document.js'
import {type Index, planIndex} from './index-page.js'
import {createLinkResolver} from './links.js'
import {realPathOf, rootsOf, urlBetween} from './names.js'
import {fillLinks} from './open-links.js'
import {type PageOptions, toRecipe} from './options.js'
import {readSite, type Site, type SitePage, urlOfTask} from './site.js'
import {noteStalePages, sourceMeta} from './stale-pages.js'
import {createTargets} from './targets.js'

/** Convert the files to pages, then resolve the links between them, then write them. */
export async function renderPages(paths: string[], options: PageOptions, run: Run): Promise<void> {
  const {settings} = run
  const roots = rootsOf(paths.length > 0 ? paths : (settings.files ?? []))
  const recipe = toRecipe(options, settings, baseOf(paths, roots, run))
  const converter = createConverter(recipe, settings)
  const sources = findInputs(paths, run)
  if (sources.length > 1 && options.out === undefined)
    throw new Error(`Cannot print ${sources.length} pages at once: use --out`)

  const folder = await openOut(sources, options.out)
  const site = readSite({sources, folder, recipe, converter}, run)
  await forEachPage(site.pages, (page) => {
    page.content ??= convertLinked(page, site, converter, run)
  })

  const index = folder && planIndex(site, folder, options, recipe, run)
  const targets = folder && createTargets(site, {folder, roots, index: index?.write && index.name}, settings)
  const resolveLink = createLinkResolver({
    site,
    targets,
    taskPrefix: options.prefix,
    summaryPrefix: settings.summary.prefix,
    isVault: Boolean(settings.dialects?.includes('obsidian'))
  })

  const written: SitePage[] = []
  await forEachPage(site.pages, async (page) => {
    const {file, content} = page
    if (!content) return
    const problems = [...content.problems]
    const urls = content.links.map((link) => resolveLink(link, page, problems))
    await warnOf([file], run)
    await warn(run, file.name, inOrder(problems))

    const body: RootContent[] = [
      ...linkToIndex(page, index),
      {type: 'raw', value: fillLinks(content.html, content.marker, urls)}
    ]
    const meta = folder && sourceMeta(file, run)
    const text = toDocument(body, {
      ...options,
      title: content.title,
      meta,
      persist: options.persist && content.hasTasks
    })
    if (folder) folder.write(page.name, text)
    else printText(text, file, run)
    written.push(page)
  })

  targets?.copy()
  await index?.write?.(written)
  if (folder) noteStalePages(site, folder, String(options.out), run)
  else for (const {name} of site.drafts) note(run, name, 'This is a draft. To convert it, name the file itself')
}

/** A file that is converted alone is named by its path from the working folder, and others by theirs within the site. */
function baseOf(paths: readonly string[], roots: readonly string[], {settings}: Run): string {
  const isOneFile = paths.length === 1 && statSync(String(paths[0]), {throwIfNoEntry: false})?.isFile()
  return isOneFile || roots.length === 0 ? (realPathOf(settings.cwd) ?? settings.cwd) : roots.reduce(commonFolder)
}

function convertLinked({file, name, input}: SitePage, site: Site, converter: Converter, {settings}: Run): Content {
  const fileOf = (item: Item): ProjectFile | undefined => site.owners.get(item.section)
  return converter.convertLinked(input ?? readInput(file, settings), {
    sections: file.sections,
    elsewhere: {
      urlOf: (item) => urlOfTask(site, name, item, fileOf(item)),
      isDraft: (item) => Boolean(fileOf(item)?.draft) && !site.pageOf(fileOf(item))
    }
  })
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
      failOnFile(page.file.name, error)
    }
  }
}
