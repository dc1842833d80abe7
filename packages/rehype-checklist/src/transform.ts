import {withoutByteOrderMark} from 'checklist-format/internal/base'
import {createReferences, resolveModel} from 'checklist-format/internal/model'
import type {Element, Root} from 'hast'
import type {VFile} from 'vfile'
import type {Settings} from './options.js'
import {type Outline, readOutline} from './outline.js'
import {linkTasks} from './project.js'
import {type Page, readPage} from './read.js'
import {type Hooks, renderPage} from './render.js'
import {addBars, findSummary} from './summary.js'

/** A page that is read and not yet rendered. */
export interface Reading {
  page: Page
  outline: Outline
  /** The blocks of its summary. */
  summary: Element[]
  file: VFile | undefined
  settings: Settings
}

/** `feature` can change each page that has tasks, and returns what it adds while that page is rendered. */
export function createTransformer(
  settings: Settings,
  feature?: (reading: Reading) => Hooks
): (tree: Root, file: VFile) => undefined {
  return (tree, file) => {
    const page = readPage(tree)
    // The remark side has reported what is wrong with the content.
    resolveModel(page.sections, [])
    const references = settings.interactive
      ? createReferences(page.sections, withoutByteOrderMark(String(file)))
      : undefined
    const urls = linkTasks(page, settings)
    const outline = page.sections.length > 0 ? readOutline(tree, page) : undefined
    const {heading} = (file?.data?.checklistSummaryOptions ?? {}) as {heading?: string}
    const summary = findSummary(outline?.headings ?? [], heading)
    addBars(summary)
    const hooks = outline && feature?.({page, outline, summary, file, settings})
    renderPage(page, {settings, urls, references, hooks})
  }
}
