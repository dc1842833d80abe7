import type {Root} from 'mdast'
import type {Options} from 'mdast-util-to-markdown'
import type {Processor} from 'unified'
import type {VFile} from 'vfile'
import {copyTree} from '../core/copy-tree.js'
import {addToMarkdown, attachShared, createLifter, type ProcessorData, type Shared} from '../core/processor.js'
import {features, liftWithFeatures} from '../features/all.js'
import type {LiftInput} from '../lift/tree.js'
import {checklistToMarkdown, rootToMarkdown} from '../write/extension.js'

/** Add the core and all features to a processor, once. A `reader` calls `readFile` on each file. */
export function attach(processor: Processor, role: 'lifter' | 'reader'): Shared {
  const shared = attachShared(processor)
  if (!shared.writes) addToMarkdown(processor, checklistToMarkdown())
  shared.writes = true
  shared.features = features
  shared.hasReader ||= role === 'reader'
  return shared
}

/** How the processor would write Markdown. */
export function markdownOptionsOf(processor: Processor): Options {
  const {settings, toMarkdownExtensions} = processor.data() as ProcessorData
  return {...settings, extensions: toMarkdownExtensions}
}

/** The transformer for `lift: false`. It leaves trees as they are, and their boxes and fields are still written without escapes. */
export function createCopyingLifter(processor: Processor, shared: Shared): (tree: Root, file: VFile) => undefined {
  // An editor builds a new tree to save, which has no source. Otherwise the source shows what the author escaped.
  const sources = new WeakMap<Root, Pick<LiftInput, 'syntax' | 'source'>>()
  const lifted = (tree: Root): Root => {
    const copy = copyTree(tree)
    liftWithFeatures(copy, sources.get(tree) ?? {syntax: shared.syntax})
    return copy
  }
  shared.onCopy = true
  addToMarkdown(processor, rootToMarkdown(lifted))
  const read = createLifter(shared)
  return (tree, file) => {
    sources.set(tree, {syntax: shared.syntaxOf(file), source: String(file)})
    read(tree, file)
  }
}
