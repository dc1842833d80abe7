import {createRequire} from 'node:module'
import {toSummaryOptions} from 'checklist-project/internal'
import type {Root as HtmlRoot} from 'hast'
import type {Root} from 'mdast'
import {attach} from 'mdast-util-checklist/internal/plugin'
import {visitBlocks} from 'mdast-util-checklist/internal/tree'
import rehypeChecklist, {type Options as HtmlOptions} from 'rehype-checklist'
import remarkChecklist from 'remark-checklist'
import remarkChecklistJson from 'remark-checklist-json'
import {createTransformer} from 'remark-checklist-project/internal'
import remarkChecklistToc, {type Options as SummaryOptions} from 'remark-checklist-toc'
import type {Processor} from 'unified'
import type {VFile} from 'vfile'
import type {Options} from './options.js'
import type {OpenEdition, Site} from './site.js'

/** What differs from host to host. */
interface Habits {
  /** Whether to give an MDX page the variable `checklists`. */
  exportsJson?: boolean
  /** How the host makes the anchor of a heading, if not as GitHub does. */
  slug?: SummaryOptions['slug']
  anchors?: ReturnType<Parameters<typeof createTransformer>[0]>['anchors']
}

// biome-ignore lint/suspicious/noExplicitAny: each host has its own copy of the types of unified, which these must fit
type Plugin = (this: any) => (tree: any, file: any) => undefined

/**
 * The plugins for a host that uses remark, in their order. Their options are worked out for each file, as they depend on
 * its edition, on the config and on the date.
 *
 * @param getSite A host can ask for the plugins before it knows its own folder.
 */
export function createPlugins(getSite: () => Site, habits: Habits): Record<'read' | 'summary' | 'html', Plugin> {
  const editionOf = (file: VFile): OpenEdition => getSite().editionOf(file.path)
  return {
    read(this: Processor) {
      attach(this, 'reader')
      const link = createTransformer.call(this, (file) => ({
        ...editionOf(file),
        ...editionOf(file).phrases.views,
        anchors: habits.anchors,
        isFresh: true
      }))
      const lift = remarkChecklist.call(this)
      return (tree: Root, file: VFile) => {
        link(tree, file)
        lift(tree, file)
        remarkChecklistJson.call(this, {export: habits.exportsJson})(tree, file)
        // A view with a mistake stays a code block, and Rspress fails the build on a language that it does not know.
        visitBlocks(tree, (node) => {
          if (node.type === 'code' && node.lang === 'checklist') node.lang = 'text'
        })
      }
    },
    summary(this: Processor) {
      return (tree: Root, file: VFile) =>
        remarkChecklistToc.call(this, {...summaryOptionsOf(editionOf(file)), slug: habits.slug})(tree, file)
    },
    html: () => (tree: HtmlRoot, file: VFile) =>
      rehypeChecklist(htmlOptionsOf(editionOf(file), getSite().options))(tree, file)
  }
}

export function summaryOptionsOf({project: {model}, phrases}: OpenEdition): SummaryOptions {
  const options = toSummaryOptions({}, {...model.settings, today: model.today})
  return {...options, wording: {...phrases.summary, ...options.wording}}
}

export function htmlOptionsOf({project: {model}, phrases}: OpenEdition, {persist}: Options): HtmlOptions {
  return {today: model.today, count: model.count, persist, ...phrases.page}
}

/** The paths of what each page must load. They are absolute, as the site itself need not depend on `rehype-checklist`. */
export function assetsOf({persist}: Options): {style: string; scripts: string[]} {
  const require = createRequire(import.meta.url)
  return {
    style: require.resolve('rehype-checklist/style.css'),
    scripts: persist ? [require.resolve('rehype-checklist/client')] : []
  }
}
