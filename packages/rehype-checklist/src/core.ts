import type {Root} from 'hast'
import type {VFile} from 'vfile'
import {type Options as AllOptions, toSettings} from './options.js'
import {createTransformer} from './transform.js'

export type {Wording} from './options.js'
export {checklistSchema} from './schema.js'

export type Options = Omit<AllOptions, 'persist'>

/** A smaller `rehype-checklist` for a browser. It lacks the option `persist`. */
export default function rehypeChecklistCore(
  options?: Options | null | undefined
): (tree: Root, file: VFile) => undefined {
  if ((options as AllOptions | null | undefined)?.persist)
    throw new TypeError(
      'Cannot use the option `persist` with `rehype-checklist/core`: use the full plugin `rehype-checklist`'
    )
  return createTransformer(toSettings(options))
}
