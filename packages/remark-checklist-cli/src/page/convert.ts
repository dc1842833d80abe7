import {extname} from 'node:path'
import type {TextProblem} from 'checklist-format'
import {defaultTitle} from 'checklist-format/internal/base'
import {
  type Input,
  load,
  type ProjectFile,
  readProjectFile,
  refuseTooMany,
  type Settings,
  toProjectFile
} from 'checklist-project/internal'
import {translate} from 'checklist-views/internal/languages'
import {type createPageStep, withoutWikiLinks} from 'checklist-views/internal/page'
import type {SummaryOptions} from 'mdast-util-checklist'
import {addHtmlHints, convertWikiLinks, linkToProject} from 'mdast-util-checklist/internal/html'
import {readMarks, yamlProblems} from 'mdast-util-checklist/internal/matter'
import {createSummaryHeadingTest, type Model, readPlaces, titleOf} from 'mdast-util-checklist/internal/read'
import {applySummary} from 'mdast-util-checklist/internal/summary'
import {mayHoldView} from 'mdast-util-checklist/internal/views'
import rehypeChecklist from 'rehype-checklist'
import rehypeStringify from 'rehype-stringify'
import {unified} from 'unified'
import {VFile} from 'vfile'
import {showAlerts} from './alerts.js'
import {holdBack} from './hold-back.js'
import {toMain} from './main-element.js'
import {pathInSite} from './names.js'
import {findHeadings, findIds, type Heading, type OpenLinks, takeLinks} from './open-links.js'
import {getsPage, type Recipe} from './options.js'
import {toHast} from './to-hast.js'

/** The `main` element of a page, as text. */
export interface Content extends OpenLinks {
  html: string
  title: string
  ids: Set<string>
  /** Only in a vault, whose links can name a heading by those above it. */
  headings: Heading[]
  hasTasks: boolean
  problems: TextProblem[]
}

export interface Converted {
  file: ProjectFile
  /** A draft has none. Neither has a page that needs the other files, which must be converted again once they are read. */
  content: Content | undefined
}

type PageStep = ReturnType<typeof createPageStep>

export interface Converter {
  /** Read the tasks of a file, and convert it with the same parse if that needs no other file. */
  convertAlone(input: Input): Converted
  convertLinked(input: Input, step: PageStep): Content
}

/** @throws If the options of the recipe are not valid. */
export function createConverter(recipe: Recipe, settings: Settings): Converter {
  const {page, alerts} = translate('checklist html', recipe.language)
  const renderChecklists = rehypeChecklist({...recipe.html, ...page})
  const serializer = unified().use(rehypeStringify).freeze()

  function showAliases({tree, sections}: Model, {format, text}: Input): void {
    if (!settings.dialects?.includes('obsidian') || format === 'json') return
    convertWikiLinks(tree, text)
    // The summary and the badges of other pages quote these texts.
    for (const {items} of sections) for (const item of items) item.text = withoutWikiLinks(item)
  }

  function toContent(input: Input, model: Model, step?: PageStep): Content {
    const file = new VFile(input.text)
    const problems: TextProblem[] = recipe.title === undefined ? [...yamlProblems(model.tree)] : []
    const title = recipe.title ?? findTitle(model) ?? withoutExtension(pathInSite(input, recipe.base))
    nameUntitledChecklist(model, title)
    addHtmlHints(model.tree)
    if (recipe.summary && hasSummaryHeading(model, recipe.summary))
      Object.assign(file.data, applySummary(model, recipe.summary, problems))
    // Views with wrong words were reported when the file was read.
    const {elements: views = [], pageProblems = []} = mayHoldView(input.text) ? (step?.addViews(model.tree) ?? {}) : {}
    problems.push(...pageProblems)

    // The views need no sanitizing, and their links are already those of the site.
    const restoreViews = holdBack(views)
    const tree = toHast(model.tree, input.text, {isMdx: input.format === 'mdx', shortcuts: settings.shortcuts})
    if (input.text.includes('[!')) showAlerts(tree, alerts)
    const links = takeLinks(tree)
    restoreViews(tree)

    const hasTasks = model.sections.length > 0
    if (hasTasks || views.length > 0) renderChecklists(tree, file)
    const html = serializer.stringify({type: 'root', children: [toMain(tree, title, recipe.dir)]})
    const headings = settings.dialects?.includes('obsidian') ? findHeadings(tree) : []
    return {...links, html, title, ids: findIds(tree), headings, hasTasks, problems}
  }

  return {
    convertAlone(input) {
      refuseTooMany(input, 'html')
      if (!getsPage(readMarks(input.text), recipe))
        return {file: readProjectFile(input, settings, {}), content: undefined}
      const loaded = load(input, settings, {prose: true})
      const {model} = loaded
      const isAlone = !waitsForOtherFiles(model) && !mayHoldView(input.text)
      if (isAlone) linkToProject(model)
      const file = toProjectFile(input, loaded)
      showAliases(model, input)
      return {
        file: {...file, ...readPlaces(model)},
        content: isAlone ? explainOverflow(() => toContent(input, model)) : undefined
      }
    },
    convertLinked(input, step) {
      const {model} = load(input, settings, {prose: true})
      step.link(model)
      showAliases(model, input)
      return explainOverflow(() => toContent(input, model, step))
    }
  }
}

/** The parser refuses Markdown that nests too deeply, but raw HTML can still fill the stack. */
function explainOverflow(convert: () => Content): Content {
  try {
    return convert()
  } catch (error) {
    if (!(error instanceof RangeError && error.message.includes('call stack'))) throw error
    throw new Error('Cannot convert HTML that is nested this deeply. Check for tags that are never closed')
  }
}

function withoutExtension(path: string): string {
  return path.slice(0, path.length - extname(path).length)
}

function waitsForOtherFiles({sections}: Model): boolean {
  return sections.some(({items}) =>
    items.some(({dependencies}) => dependencies.some(({fault}) => fault === 'unknown' || fault === 'elsewhere'))
  )
}

/** Few pages have one, and `applySummary` would first work out the anchors and counts of all headings. */
function hasSummaryHeading({parts}: Model, options: SummaryOptions): boolean {
  const isSummaryHeading = createSummaryHeadingTest(options.heading)
  return parts.some(({heading}) => heading && isSummaryHeading(heading))
}

function findTitle(model: Model): string | undefined {
  const first = model.sections[0]?.title
  return titleOf(model, undefined) ?? (first === defaultTitle ? undefined : first)
}

/** The name of a checklist is read out with its progress bar. */
function nameUntitledChecklist({parts: [beforeHeadings]}: Model, title: string): void {
  for (const checklist of beforeHeadings?.checklists ?? [])
    if (checklist.title === defaultTitle) checklist.title = title
}
