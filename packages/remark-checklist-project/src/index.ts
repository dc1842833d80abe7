import {checkOptions, isRecord} from 'checklist-format/internal/base'
import type {Options as ProjectOptions} from 'checklist-project'
import {loadSharedProject} from 'checklist-project/internal/site'
import {createWords, type WordingOptions} from 'checklist-views/internal/page'
import type {Root} from 'mdast'
import type {Processor} from 'unified'
import type {VFile} from 'vfile'
import {createTransformer} from './transform.js'
import {type Url, urlCheck} from './urls.js'

export type {Url} from './urls.js'

export interface Options extends ProjectOptions, WordingOptions {
  /**
   * The URL of the page of each file, as a template such as `'/docs/{path}/'` or as a function.
   * Default: links lead to the Markdown files, relative to the page.
   */
  readonly url?: Url | null | undefined
}

/** Let the other checklist plugins see the whole project, and turn `checklist` code blocks into views of it. */
export default function remarkChecklistProject(
  this: Processor,
  options?: Options | null | undefined
): (tree: Root, file: VFile) => undefined {
  const owner = 'remark-checklist-project'
  const {url, lang, wording, ...rest} = options ?? {}
  checkOptions(owner, isRecord(options) ? {url} : options, {url: urlCheck})
  createWords({lang, wording}, owner)
  const getProject = loadSharedProject(rest, owner)
  return createTransformer.call(this, () => ({project: getProject(), url, lang, wording}))
}
