import type {Root} from 'hast'
import type {VFile} from 'vfile'
import {type Options, toSettings} from './options.js'
import {markUpPage} from './persist/mark-up.js'
import {createTransformer} from './transform.js'

export type {Options, Wording} from './options.js'
export {checklistSchema} from './schema.js'

/** Render checklists as accessible HTML. It goes after `remark-rehype`, in a pipeline that has `remark-checklist`. */
export default function rehypeChecklist(options?: Options | null | undefined): (tree: Root, file: VFile) => undefined {
  return createTransformer(toSettings(options), options?.persist ? markUpPage : undefined)
}
