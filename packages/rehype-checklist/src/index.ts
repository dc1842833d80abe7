import {withoutByteOrderMark} from 'checklist-format/internal/base'
import {createReferences, resolveModel} from 'checklist-format/internal/model'
import type {Root} from 'hast'
import type {VFile} from 'vfile'
import {type Options, toSettings} from './options.js'
import {readOutline} from './outline.js'
import {markUpPage} from './persist/mark-up.js'
import {followSummary, type SummaryOptions} from './persist/summary.js'
import {linkTasks} from './project.js'
import {readPage} from './read.js'
import {renderPage} from './render.js'
import {addBars, findSummary} from './summary.js'

export type {Options, Wording} from './options.js'
export {checklistSchema} from './schema.js'

/** Render checklists as accessible HTML. It goes after `remark-rehype`, in a pipeline that has `remark-checklist`. */
export default function rehypeChecklist(options?: Options | null | undefined): (tree: Root, file: VFile) => undefined {
  const settings = toSettings(options)

  return (tree, file) => {
    const page = readPage(tree)
    // The remark side has reported what is wrong with the content.
    resolveModel(page.sections, [])
    const references = settings.interactive
      ? createReferences(page.sections, withoutByteOrderMark(String(file)))
      : undefined
    const urls = linkTasks(page, settings)
    const outline = page.sections.length > 0 ? readOutline(tree, page) : undefined
    const headings = outline?.headings ?? []
    const summaryOptions = file?.data?.checklistSummaryOptions as SummaryOptions | undefined
    const summary = findSummary(headings, summaryOptions?.heading)
    addBars(summary)
    const hooks = outline && settings.persist ? markUpPage(outline, page, settings) : undefined
    if (hooks)
      followSummary(
        summary,
        page.sections.flatMap(({items}) => items),
        {headings, names: hooks.names, options: summaryOptions}
      )
    renderPage(page, {settings, urls, references, hooks})
  }
}
