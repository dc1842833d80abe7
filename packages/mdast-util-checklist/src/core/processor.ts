import type {TextProblem} from 'checklist-format'
import {inOrder, isRecord} from 'checklist-format/internal/base'
import type {Item} from 'checklist-format/internal/model'
import {ownSyntax, type PlainOptions, type Syntax} from 'checklist-format/internal/syntax'
import type {Root} from 'mdast'
import {gfmTaskListItemFromMarkdown} from 'mdast-util-gfm-task-list-item'
import type {Options as ToMarkdownOptions} from 'mdast-util-to-markdown'
import {gfmTaskListItem} from 'micromark-extension-gfm-task-list-item'
import type {Processor} from 'unified'
import type {VFile} from 'vfile'
import {addHtmlHints} from '../html/hints.js'
import type {Feature} from '../lift/context.js'
import {type LiftInput, liftTree} from '../lift/tree.js'
import {isUnreadable, type Model, readModel, type TextForm} from '../read/model.js'
import {withdrawAsides} from '../tree/aside.js'
import {copyTree} from './copy-tree.js'
import {fieldShortcut} from './field-shortcut.js'

/** What the plugins on one processor share, so that their order does not matter. */
export interface Shared {
  isFor(processor: Processor): boolean
  features: readonly Feature[]
  /** Whether a plugin has taught the processor to write our nodes. */
  writes: boolean
  /** From the options of `remark-checklist`. */
  syntax: Syntax
  /** The syntax of one file, which in a project also depends on the config. */
  syntaxOf(file: VFile): Syntax
  /** Rules that the lint plugin reports, so no other plugin does. */
  linted: readonly string[]
  /** Whether a plugin reads the model, and so reports what cannot be read. */
  hasReader: boolean
  lifted: WeakSet<Root>
  /** With `lift: false`, the plugins work on a copy, and leave the tree of the processor as it is. */
  onCopy?: boolean
  /** The options of `remark-checklist`, which take priority over the config of a project. */
  syntaxOptions?: PlainOptions | null | undefined
  /** Set by `remark-checklist-project` for each file, before the other plugins see it. */
  pages: WeakMap<VFile, ProjectPage>
}

/** What the project knows about one file. */
interface ProjectPage {
  syntax: Syntax
  /** Resolve the dependencies of the file's model that lead to other files, and correct its problems. */
  link(model: Model): void
  /** The file of a task that this file waits for. */
  fileOf(item: Item): {name: string}
}

export interface ProcessorData {
  checklist?: Shared
  micromarkExtensions?: Array<ReturnType<typeof gfmTaskListItem>>
  fromMarkdownExtensions?: unknown[]
  toMarkdownExtensions?: ToMarkdownOptions[]
  settings?: ToMarkdownOptions
}

/** Add the extensions that every plugin needs to a processor, once. */
export function attachShared(processor: Processor): Shared {
  const data = processor.data() as ProcessorData
  // A copy of a frozen processor inherits its data, extensions included, but may get other plugins and options.
  const inherited = data.checklist
  if (!inherited) addExtensions(data)
  const shared: Shared = inherited?.isFor(processor)
    ? inherited
    : {
        isFor: (other) => other === processor,
        features: [],
        writes: inherited?.writes ?? false,
        syntax: ownSyntax,
        syntaxOf: (file) => shared.pages.get(file)?.syntax ?? shared.syntax,
        linted: [],
        hasReader: false,
        lifted: new WeakSet(),
        pages: new WeakMap()
      }
  data.checklist = shared
  return shared
}

function addExtensions(data: ProcessorData): void {
  // A second construct for boxes would do no harm, but would be tried at every bracket.
  const hasBoxes = data.micromarkExtensions?.some((extension) =>
    [extension.text?.[91]].flat().some((construct) => construct?.name === 'tasklistCheck')
  )
  data.micromarkExtensions = [
    ...(data.micromarkExtensions ?? []),
    ...(hasBoxes ? [] : [gfmTaskListItem()]),
    fieldShortcut()
  ]
  data.fromMarkdownExtensions = [...(data.fromMarkdownExtensions ?? []), gfmTaskListItemFromMarkdown()]
}

export function addToMarkdown(processor: Processor, extension: ToMarkdownOptions): void {
  const data = processor.data() as ProcessorData
  data.toMarkdownExtensions = [...(data.toMarkdownExtensions ?? []), extension]
}

/** The transformer of `remark-checklist`. */
export function createLifter(shared: Shared): (tree: Root, file: VFile) => undefined {
  return (tree, file) => {
    if (!shared.onCopy) liftFile(tree, file, shared)
    if (!shared.hasReader) readFile(tree, file, shared)
  }
}

export function liftWithHints(tree: Root, input: LiftInput): void {
  liftTree(tree, input)
  if (!addHtmlHints(tree)) withdrawAsides(tree)
}

function liftFile(tree: Root, file: VFile, {features, syntaxOf, lifted}: Shared): void {
  liftWithHints(tree, {syntax: syntaxOf(file), features, source: String(file), matter: matterOf(file)})
  for (const feature of features) feature.finishFile?.(tree, file.data)
  lifted.add(tree)
}

/** Lift a tree unless that is done, read its model, and report what cannot be read. */
export function readFile(given: Root, file: VFile, shared: Shared, form?: TextForm): Model {
  const tree = shared.onCopy ? copyTree(given) : given
  // Another plugin may have copied or added nodes since the tree was lifted.
  if (shared.lifted.has(tree)) addHtmlHints(tree)
  else liftFile(tree, file, shared)
  const model = readModel(tree, form)
  shared.pages.get(file)?.link(model)
  report(
    file,
    model.problems.filter(({ruleId}) => isUnreadable(ruleId)),
    shared
  )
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
    const message = file.message(reason, {place, ruleId, source: messageSource})
    // An old `vfile`, as in mdsvex, ignores these options.
    if (!message.ruleId)
      Object.assign(message, {
        ruleId,
        source: messageSource,
        place,
        line: place?.start.line,
        column: place?.start.column
      })
  }
}
