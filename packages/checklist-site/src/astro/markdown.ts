import {fileURLToPath} from 'node:url'
import {quote} from 'checklist-format/internal/base'
import {slug} from 'github-slugger'
import {checklistHast, checklistMdast} from 'satteri-checklist'
import type {VFile} from 'vfile'
import {createPlugins, htmlOptionsOf, summaryOptionsOf} from '../site/plugins.js'
import type {OpenEdition, Site} from '../site/site.js'

type Lists = Partial<Record<'mdastPlugins' | 'hastPlugins' | 'remarkPlugins' | 'rehypePlugins', unknown[]>>

/** Newer versions of Astro have a `processor`. The others have the lists of remark plugins in its place. */
export interface Markdown extends Lists {
  processor?: {name: string; options: object} | undefined
}

type SatteriEntry = (document: {fileURL: URL | undefined}) => {after(root: unknown, context: {data: object}): void}

/**
 * Put our plugins after the user's own.
 *
 * @param dropsHyphen Whether this version of Astro drops a hyphen at the end of an anchor.
 * @throws If the processor is neither Sätteri nor unified.
 */
export function addPlugins(markdown: Markdown, site: Site, dropsHyphen: boolean): void {
  const {name = 'unified', options = markdown} = markdown.processor ?? {}
  const lists: Lists = options
  const append = (key: keyof Lists, ...plugins: unknown[]): void => {
    lists[key] = [...(lists[key] ?? []), ...plugins]
  }

  if (name === 'satteri') {
    const editionOf: (...parameters: Parameters<SatteriEntry>) => OpenEdition = ({fileURL}) =>
      site.editionOf(fileURL?.protocol === 'file:' ? fileURLToPath(fileURL) : undefined)
    append('mdastPlugins', ((document) => readWithSatteri(editionOf(document))(document)) satisfies SatteriEntry)
    append('hastPlugins', ((document) =>
      (checklistHast(htmlOptionsOf(editionOf(document), site.options)) as unknown as SatteriEntry)(
        document
      )) satisfies SatteriEntry)
  } else if (name === 'unified') {
    const {read, summary, html} = createPlugins(() => site, {
      slug: dropsHyphen ? (text) => slug(text).replace(/-$/, '') : undefined
    })
    append('remarkPlugins', read, summary, () => (_: unknown, file: VFile) => shareJson(file.data))
    append('rehypePlugins', html)
  } else
    throw new Error(
      `Unexpected Markdown processor ${quote(name)}, which \`checklist-site\` does not support; expected \`satteri\` or \`unified\``
    )
}

function readWithSatteri(edition: OpenEdition): SatteriEntry {
  const {project, url} = edition
  return (document) => {
    const plugin = (
      checklistMdast({
        project,
        url,
        ...edition.phrases.views,
        summary: summaryOptionsOf(edition)
      }) as unknown as SatteriEntry
    )(document)
    return {
      ...plugin,
      after(root, context) {
        plugin.after(root, context)
        shareJson(context.data)
      }
    }
  }
}

/** Of a document's data, Astro hands only the front matter on to pages. */
function shareJson({astro, checklists}: {astro?: {frontmatter?: {checklists?: unknown}}; checklists?: unknown}): void {
  if (astro?.frontmatter) astro.frontmatter.checklists ??= checklists
}
