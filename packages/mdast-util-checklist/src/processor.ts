import type {TextProblem} from 'checklist-format'
import {inOrder, isRecord} from 'checklist-format/internal'
import type {Root} from 'mdast'
import {gfmTaskListItemFromMarkdown} from 'mdast-util-gfm-task-list-item'
import type {Options as ToMarkdownOptions} from 'mdast-util-to-markdown'
import {gfmTaskListItem} from 'micromark-extension-gfm-task-list-item'
import type {Processor} from 'unified'
import type {VFile} from 'vfile'
import {liftChecklists} from './lift/index.js'
import type {SyntaxOptions} from './lift/tree.js'
import {type Model, readModel, type TextForm, unreadableProblems} from './read/model.js'
import {checklistToMarkdown} from './write/extension.js'

/** What the plugins on one processor share, so that their order does not matter. */
export interface Shared {
  syntax: SyntaxOptions
  /** Rules that the lint plugin reports, so no other plugin does. */
  linted: readonly string[]
}

interface ProcessorData {
  checklist?: Shared
  micromarkExtensions?: unknown[]
  fromMarkdownExtensions?: unknown[]
  toMarkdownExtensions?: ToMarkdownOptions[]
  settings?: ToMarkdownOptions
}

/** Add our extensions to a processor, once. */
export function attach(processor: Processor): Shared {
  const data = processor.data() as ProcessorData
  if (data.checklist) return data.checklist
  data.micromarkExtensions = [...(data.micromarkExtensions ?? []), gfmTaskListItem()]
  data.fromMarkdownExtensions = [...(data.fromMarkdownExtensions ?? []), gfmTaskListItemFromMarkdown()]
  data.toMarkdownExtensions = [...(data.toMarkdownExtensions ?? []), checklistToMarkdown()]
  data.checklist = {syntax: {}, linted: []}
  return data.checklist
}

/** How the processor would write Markdown. */
export function markdownOptionsOf(processor: Processor): ToMarkdownOptions {
  const {settings, toMarkdownExtensions} = processor.data() as ProcessorData
  return {...settings, extensions: toMarkdownExtensions}
}

/** Lift a tree unless that is done, read its model, and report what cannot be read. */
export function readFile(tree: Root, file: VFile, shared: Shared, form?: TextForm): Model {
  liftChecklists(tree, {...shared.syntax, source: String(file), matter: matterOf(file)})
  const model = readModel(tree, form)
  report(file, unreadableProblems(model), shared)
  return model
}

/** Front matter where `vfile-matter`, Astro or Docusaurus puts it. */
export function matterOf(file: VFile): Record<string, unknown> | undefined {
  const {matter, astro, frontMatter} = file.data as Record<string, unknown>
  return [matter, isRecord(astro) && astro.frontmatter, frontMatter].find(isRecord)
}

export const messageSource = 'remark-checklist'

/** Add a message for each problem that has none yet. */
export function report(file: VFile, problems: readonly TextProblem[], {linted}: Pick<Shared, 'linted'>): void {
  if (problems.length === 0) return
  const known = new Set(file.messages.map(({line, column, reason}) => `${line}:${column} ${reason}`))

  for (const {ruleId, reason, place} of inOrder(problems)) {
    const key = `${place?.start.line}:${place?.start.column} ${reason}`
    if (linted.includes(ruleId) || known.has(key)) continue
    known.add(key)
    file.message(reason, {place, ruleId, source: messageSource})
  }
}
