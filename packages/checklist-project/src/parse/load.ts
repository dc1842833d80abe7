import type {TextProblem} from 'checklist-format'
import type {DialectName} from 'checklist-format/internal/dialects'
import type {Root} from 'mdast'
import {liftWithFeatures, tickToTree} from 'mdast-util-checklist/internal/features'
import {type Model, readModel, type TextForm} from 'mdast-util-checklist/internal/read'
import {findSuspects} from 'mdast-util-checklist/internal/suspects'
import type {ProjectFile} from '../base/model.js'
import type {Settings} from '../base/settings.js'
import type {Input} from '../input/read.js'
import {jsonToTree, readValidJson} from './json.js'
import {refuseTooMany} from './memory.js'
import {refuseDeepTree} from './nesting.js'
import {createParser} from './parser.js'
import {liftWithoutProse} from './prose.js'
import {looksLikeChecklist, sectionTest} from './shortcuts.js'

/** For each dialect, how many tasks have syntax that only this dialect reads. */
export type DialectHints = Map<DialectName, number>

export interface Loaded {
  model: Model
  /** The problems of the model and of a conversion from JSON, and those of text that only looks like a task or field. */
  problems: TextProblem[]
  unread: ProjectFile['unread']
  /** Only counted where the user has chosen no dialects. */
  hints?: DialectHints | undefined
}

interface LoadOptions {
  /** Whether the tree must also hold the sections that have no task. */
  prose?: boolean | undefined
  createForm?: ((tree: Root) => TextForm) | undefined
}

/**
 * Parse an input of any format to a tree with checklist nodes, and read its tasks.
 *
 * @throws If the input cannot be parsed, or is past a limit.
 */
export function load(input: Input, settings: Settings, {prose, createForm}: LoadOptions = {}): Loaded {
  refuseTooMany(input, 'read')
  const problems: TextProblem[] = []
  const tree =
    input.format === 'json'
      ? jsonToTree(readValidJson(input.text), problems)
      : input.format === 'tick'
        ? tickToTree(input.text)
        : markdownToTree(input, settings, prose)
  const model = readModel(tree, createForm?.(tree))
  refuseDeepTree(model)
  if (input.format === 'json') return {model, problems: [...problems, ...model.problems], unread: []}
  return inspect(model, input.text, settings)
}

/** Add to a model what its source has that only looks like a task, a field or a dialect. */
export function inspect(model: Model, source: string, {syntax, dialects}: Settings): Loaded {
  const {problems, unread, hints} = findSuspects(model, source, syntax, !dialects)
  return {model, problems: [...model.problems, ...problems], unread, hints}
}

/** Whether an input has to be parsed. This is `false` only where it surely has no task, and nothing to warn of. */
export function mayHoldTask(input: Input, settings: Settings): boolean {
  // A file that can hold no task must not fail without the shortcuts, as it would not with them.
  return looksLikeChecklist(input, settings) || (!settings.shortcuts && canLoad(input, settings))
}

function canLoad(input: Input, settings: Settings): boolean {
  try {
    load(input, settings)
    return true
  } catch {
    return false
  }
}

function markdownToTree(input: Input, settings: Settings, prose: boolean | undefined): Root {
  const parse = createParser(input, settings)
  const lift = (tree: Root): void =>
    void liftWithFeatures(tree, {source: input.text, syntax: settings.syntax, isGfm: input.format === 'markdown'})
  const isWanted = prose ? undefined : sectionTest(input, settings)
  const short = isWanted && liftWithoutProse(input.text, isWanted, parse, lift)
  if (short) return short
  const tree = parse(input.text)
  lift(tree)
  return tree
}
