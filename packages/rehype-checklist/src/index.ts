import {withoutByteOrderMark} from 'checklist-format/internal/base'
import {createReferences, resolveModel} from 'checklist-format/internal/model'
import type {Root} from 'hast'
import type {VFile} from 'vfile'
import {type Options, toSettings} from './options.js'
import {readPage} from './read.js'
import {nameTasks, renderPage} from './render.js'

export type {Options, Wording} from './options.js'
export {checklistSchema} from './schema.js'

/** Render checklists as accessible HTML. Use it after `remark-rehype`, on a tree that `remark-checklist` has lifted. */
export default function rehypeChecklist(options?: Options | null | undefined): (tree: Root, file: VFile) => undefined {
  const settings = toSettings(options)

  return (tree, file) => {
    const page = readPage(tree)
    // The remark side has reported what is wrong with the content.
    resolveModel(page.sections, [])
    nameTasks(page, settings)
    renderPage(
      page,
      settings,
      settings.interactive ? createReferences(page.sections, withoutByteOrderMark(String(file))) : new Map()
    )
  }
}
