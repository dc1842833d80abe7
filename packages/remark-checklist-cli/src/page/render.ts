import {readFileSync} from 'node:fs'
import {createRequire} from 'node:module'
import {basename, extname} from 'node:path'
import type {Element, ElementContent, Root as HastRoot} from 'hast'
import {addHtmlHints} from 'mdast-util-checklist/internal/html'
import {yamlProblems} from 'mdast-util-checklist/internal/matter'
import {titleOf} from 'mdast-util-checklist/internal/read'
import {applySummary} from 'mdast-util-checklist/internal/summary'
import rehypeChecklist, {checklistSchema} from 'rehype-checklist'
import rehypeDocument from 'rehype-document'
import rehypeRaw from 'rehype-raw'
import rehypeSanitize from 'rehype-sanitize'
import rehypeSlug from 'rehype-slug'
import rehypeStringify from 'rehype-stringify'
import remarkRehype from 'remark-rehype'
import {unified} from 'unified'
import {findSources} from '../input/find.js'
import {forEachInput} from '../input/read.js'
import {openOut, printText} from '../output/convert.js'
import {warn} from '../output/messages.js'
import {load} from '../parse/load.js'
import {refuseTooMany} from '../parse/memory.js'
import {type Flags, todayOf} from '../program/flags.js'
import {type SummaryFlags, toSummaryOptions} from '../program/summary-options.js'
import {toHastOptions} from './to-hast.js'

export interface PageFlags extends SummaryFlags {
  out?: string
  title?: string
  lang?: string
  dir?: 'ltr' | 'rtl'
  interactive?: boolean
  summary?: boolean
}

export async function renderPages(paths: string[], flags: Flags & PageFlags): Promise<void> {
  const phrases = Object.entries(flags.wording ?? {})
  const wordingOf = (summary: boolean): PageFlags['wording'] =>
    Object.fromEntries(
      phrases
        .filter(([key]) => key.startsWith('summary.') === summary)
        .map(([key, value]) => [key.replace(/^summary\./, ''), value])
    )
  const summaryOptions = toSummaryOptions({...flags, prefix: undefined, wording: wordingOf(true)})
  const {count, prefix, interactive} = flags
  const convert = unified().use(remarkRehype, toHastOptions()).freeze()
  const parseRaw = unified().use(rehypeRaw).freeze()
  const render = unified()
    .use(rehypeSlug)
    // The page runs no script, so there is nothing for an id to clobber, and links to headings and footnotes stay whole.
    .use(rehypeSanitize, {
      ...checklistSchema,
      clobberPrefix: '',
      strip: ['script', 'style'],
      protocols: {...checklistSchema.protocols, src: ['http', 'https', 'data']}
    })
    .use(rehypeChecklist, {today: todayOf(flags), count, prefix, interactive, wording: wordingOf(false)})
    .freeze()

  const sources = await findSources(paths, flags)
  if (sources.length > 1 && flags.out === undefined)
    throw new Error(`Cannot print ${sources.length} pages at once: use --out`)
  const folder = await openOut(sources, flags)
  const style = ['page.css', 'style.css'].map((name) =>
    readFileSync(createRequire(import.meta.url).resolve(`rehype-checklist/${name}`), 'utf8')
  )

  await forEachInput(sources, flags, async (input) => {
    await refuseTooMany(input, 'html')
    const {model, problems} = await load(input, flags, {prose: true})
    if (flags.title === undefined) problems.push(...yamlProblems(model.tree))
    addHtmlHints(model.tree)
    if (flags.summary !== false) applySummary(model, summaryOptions, problems)
    await warn(flags, input.name, problems)

    let tree = convert.runSync(model.tree) as HastRoot
    // Parsing the page again is slow, and only raw HTML needs it.
    if (input.text.includes('<')) tree = parseRaw.runSync(tree, input.text) as HastRoot
    tree = render.runSync(tree, input.text) as HastRoot

    const title =
      flags.title ?? titleOf(model, undefined) ?? model.sections[0]?.title ?? basename(input.name, extname(input.name))
    const page = unified()
      .use(rehypeDocument, {title, style, language: flags.lang, dir: flags.dir})
      .use(rehypeStringify)
    const text = page.stringify(page.runSync({type: 'root', children: [toMain(tree, title, flags)]}) as HastRoot)
    if (folder) folder.writeBeside(input, '.html', text)
    else printText(text, input, flags)
  })
}

function toMain(tree: HastRoot, title: string, {dir}: PageFlags): Element {
  const children = tree.children.filter((node): node is ElementContent => node.type !== 'doctype')
  if (!children.some(holdsTitle))
    children.unshift(
      {type: 'element', tagName: 'h1', properties: {}, children: [{type: 'text', value: title}]},
      {type: 'text', value: '\n'}
    )
  // As on GitHub, each block takes the direction of its first letter.
  if (!dir) for (const node of children) if (node.type === 'element') node.properties.dir ??= 'auto'
  return {type: 'element', tagName: 'main', properties: {}, children}
}

function holdsTitle(node: ElementContent): boolean {
  return node.type === 'element' && (node.tagName === 'h1' || node.children.some(holdsTitle))
}
