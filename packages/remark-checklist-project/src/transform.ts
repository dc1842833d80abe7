import {isRecord, withDefaults} from 'checklist-format/internal/base'
import {type SyntaxOptions, settleSyntax} from 'checklist-format/internal/dialects'
import type {Syntax} from 'checklist-format/internal/syntax'
import type {Project} from 'checklist-project'
import {createPageStep, type WordingOptions} from 'checklist-views/internal/page'
import type {Parents, Root} from 'mdast'
import {attach, copyTree, report} from 'mdast-util-checklist/internal/plugin'
import type {Processor} from 'unified'
import type {VFile} from 'vfile'
import {refreshFor} from './refresh.js'
import {type Url, urlOfFile} from './urls.js'

interface Setup extends WordingOptions {
  project: Project
  url: Url | null | undefined
  /** Where the anchors of headings are not those that the host has by default. */
  anchors?: NonNullable<Parameters<typeof createPageStep>[2]>['anchors']
  /** Whether the caller has already brought the project up to date for each page. */
  isFresh?: boolean
}

/** The plugin, for a project from any source. Each file can be in a project of its own. */
export function createTransformer(
  this: Processor,
  setupOf: (file: VFile) => Setup
): (tree: Root, file: VFile) => undefined {
  const shared = attach(this, 'lifter')
  const seen = new WeakSet<Root>()
  addToMarkdown(this)

  return (tree, file) => {
    if (shared.lifted.has(tree) && !seen.has(tree))
      throw new Error('Unexpected `remark-checklist-project` after another checklist plugin, expected it before them')
    seen.add(tree)
    const {project, url, anchors, isFresh, lang, wording} = setupOf(file)
    const syntax = isFresh
      ? syntaxOf(project, shared.syntaxOptions)
      : preparePage(project, file.path, shared.syntaxOptions)

    const page = project.openPage(file)
    const step = createPageStep(page, (other) => urlOfFile(other, page, url), {
      anchors: {...anchorsOfHost(file), ...anchors},
      lang,
      wording
    })
    // With `lift: false` the tree must get no node of ours, so the views are only checked.
    const {problems, pageProblems} = step.addViews(shared.onCopy ? copyTree(tree) : tree)
    report(file, [...problems, ...pageProblems], shared)
    shared.pages.set(file, {
      syntax,
      fileOf: (item) => page.model.fileOf(item) ?? page.file,
      link(model) {
        step.link(model)
        model.problems.push(...pageProblems)
      }
    })
  }
}

/** A host is known by where it puts the front matter. */
function anchorsOfHost({data}: VFile): Setup['anchors'] {
  // Docusaurus gives no id to the title of a page.
  if (isRecord(data.frontMatter)) return {titles: false, headingIds: true}
  // Astro makes a dash of `--` unless that is code, and Astro 5 drops a hyphen at the end.
  return isRecord(data.astro) ? {doubtful: /--|-$/} : {}
}

/** Bring a project up to date for the page at `path`. Returns the syntax of the page, as the config may have changed. */
export function preparePage(project: Project, path: string | undefined, own: SyntaxOptions | null | undefined): Syntax {
  refreshFor(project, path)
  return syntaxOf(project, own)
}

/** The options of `remark-checklist` take priority over the config. */
function syntaxOf({model}: Project, own: SyntaxOptions | null | undefined): Syntax {
  const {gfmOnly, boxless, inherit, headingIds, dialects, boxes} = model.settings
  return settleSyntax({
    ...withDefaults<SyntaxOptions>({gfmOnly, boxless, inherit, headingIds, dialects}, own),
    boxes: {...boxes, ...own?.boxes}
  })
}

/** `remark-stringify` writes a view as the Markdown that it was. */
function addToMarkdown(processor: Processor): void {
  type State = {containerFlow(parent: Parents, info: unknown): string}
  const checklistView = (node: Parents, _: unknown, state: State, info: unknown): string =>
    state.containerFlow(node, info)
  const data = processor.data() as {toMarkdownExtensions?: unknown[]}
  data.toMarkdownExtensions = [...(data.toMarkdownExtensions ?? []), {handlers: {checklistView}}]
}
