import {checkOptions, isRecord, type OptionCheck} from 'checklist-format/internal/base'
import {settleSyntax, syntaxChecks} from 'checklist-format/internal/dialects'
import type {Project} from 'checklist-project'
import type {Root} from 'mdast'
import type {SyntaxOptions} from 'mdast-util-checklist'
import {mayHoldView} from 'mdast-util-checklist/internal/views'
import remarkChecklist from 'remark-checklist'
import remarkChecklistJson, {type Options as JsonOptions} from 'remark-checklist-json'
import type {Url} from 'remark-checklist-project'
import {
  createTransformer,
  createWords,
  preparePage,
  urlCheck,
  type WordingOptions
} from 'remark-checklist-project/internal'
import remarkChecklistToc, {type Options as SummaryOptions} from 'remark-checklist-toc'
import type {MdastPluginEntry} from 'satteri'
import {unified} from 'unified'
import {changeCopy} from './copy.js'
import {toFile} from './file.js'
import {adaptHints} from './hints.js'
import {watchForWork} from './watch.js'

export interface Options extends SyntaxOptions, WordingOptions {
  /** The options of `remark-checklist-json`, or `false` for no JSON. Default: its defaults. */
  readonly json?: JsonOptions | boolean | null | undefined
  /** The options of `remark-checklist-toc`, or `false` for no summary. Default: its defaults. */
  readonly summary?: SummaryOptions | boolean | null | undefined
  /** The result of `loadProject` of `checklist-project`, for views and for dependencies between pages. Default: none. */
  readonly project?: Project | null | undefined
  /** With `project`: the URL of the page of each file, as in `remark-checklist-project`. Default: that of the Markdown file. */
  readonly url?: Url | null | undefined
}

const step: OptionCheck = {
  test: (value) => typeof value === 'boolean' || isRecord(value),
  expected: 'an object, `true` or `false`'
}

const loadedProject: OptionCheck = {
  test: (value) => typeof (value as Partial<Project>).openPage === 'function',
  expected: 'the result of `loadProject`'
}

/**
 * For `mdastPlugins`: read task lists, export them as JSON, and write the summary.
 * The three are one plugin, as Sätteri drops the fields of our nodes between one plugin and the next.
 */
export function checklistMdast(options?: Options | null | undefined): MdastPluginEntry {
  checkOptions('checklistMdast', options, {
    ...syntaxChecks,
    json: step,
    summary: step,
    project: loadedProject,
    url: urlCheck,
    lang: 'string',
    wording: 'object'
  })
  const {json, summary, project, url, lang, wording, ...lift} = options ?? {}
  if (lang || wording) createWords({lang, wording}, 'checklistMdast')
  if (url && !project)
    throw new TypeError('Unexpected option `url` of `checklistMdast` without `project`, expected both')
  const processor = unified()
    .use(project ? [[createTransformer, () => ({project, url, lang, wording, isFresh: true})]] : [])
    .use(remarkChecklist, lift)
    .use(remarkChecklistJson, json ?? true)
    .use(remarkChecklistToc, summary ?? true)
    .freeze()
  const ownSyntax = settleSyntax(lift)
  const heading = summary === false ? false : typeof summary === 'object' ? summary?.heading : undefined

  return ({source, fileURL}) => {
    // The config may have changed, and it decides what to look for.
    const syntax = project ? preparePage(project, fileURL?.href, lift) : ownSyntax
    const {visitors, hasWork, proseOf} = watchForWork(source, syntax, heading)
    return {
      name: 'checklist',
      options: {position: true},
      ...visitors,
      after(root, context) {
        // A host installs its own Sätteri, which can be older than our peer dependency allows.
        if (!context.setField) throw new Error('Unexpected old version of `satteri`, expected 0.11.7 or later')
        const file = toFile(context)
        const run = (tree: Root): void => adaptHints(processor.runSync(tree, file) as Root)
        const hasView = project !== undefined && project !== null && mayHoldView(source)
        // An empty tree gives a skipped document the data of one with no task.
        const tree: Root = hasWork() || hasView ? root : {type: 'root', children: []}
        const prose = hasView ? undefined : proseOf(tree)
        const children = changeCopy(tree, run, ({position}, index) =>
          prose?.has(index) ? {type: 'thematicBreak', position} : undefined
        )
        if (children) context.setField(root, 'children', children)
        context.data.checklistMessages = file.messages
      }
    }
  }
}
