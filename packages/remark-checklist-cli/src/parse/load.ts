import type {TextProblem} from 'checklist-format'
import type {Root} from 'mdast'
import {liftTree, tickToTree} from 'mdast-util-checklist/internal/lift'
import {isUnreadable, type Model, readModel, type TextForm} from 'mdast-util-checklist/internal/read'
import {countDialects, findSuspects, type Suspects} from 'mdast-util-checklist/internal/suspects'
import type {Input} from '../input/read.js'
import type {Flags} from '../program/flags.js'
import {tuneEngine} from './engine.js'
import {refuseTooMany} from './memory.js'
import {refuseDeepTree} from './nesting.js'
import {loadParser} from './parser.js'
import {liftWithoutProse} from './prose.js'
import {sectionTest} from './shortcuts.js'

export interface Loaded {
  model: Model
  /** Those of the model and of a conversion from JSON, and the suspects. */
  problems: TextProblem[]
  unread: Suspects['unread']
}

/** Whether a problem could make a count or a filter wrong. Those of dependencies are known only once the files are linked. */
export function isWarning({ruleId}: TextProblem): boolean {
  return isUnreadable(ruleId) || /^(?:unread-task|suspect-\w+|left-out|front-matter)$/.test(ruleId)
}

/** `source` is that of the model. */
export function inspect(model: Model, source: string, flags: Flags): Loaded {
  if (flags.seen) countDialects(model, source, flags.seen)
  const {problems, unread} = findSuspects(model, source, flags.syntax)
  return {model, problems: [...model.problems, ...problems], unread}
}

interface Needs {
  /** Whether the tree must also hold the sections that have no task. */
  prose?: boolean
  createForm?: ((tree: Root) => TextForm) | undefined
}

/** Any input as a lifted tree and its model. */
export async function load(input: Input, flags: Flags, {prose, createForm}: Needs = {}): Promise<Loaded> {
  await refuseTooMany(input, 'read')
  const problems: TextProblem[] = []
  let tree: Root

  if (input.format === 'json') {
    const {jsonToTree, readValidJson} = await import('./json.js')
    tree = jsonToTree(readValidJson(input.text), problems)
  } else if (input.format === 'tick') tree = tickToTree(input.text)
  else {
    if (input.named && input.text.length > 200_000 && input.text.length < 2_000_000) await tuneEngine('oneLongFile')
    const parse = await loadParser(input)
    const lift = (tree: Root): void => void liftTree(tree, {source: input.text, syntax: flags.syntax})
    const isWanted = prose ? undefined : sectionTest(input, flags)
    const short = isWanted && liftWithoutProse(input.text, isWanted, parse, lift)
    tree = short ?? parse(input.text)
    if (!short) lift(tree)
  }

  const model = readModel(tree, createForm?.(tree))
  refuseDeepTree(model)
  if (input.format === 'json') return {model, problems: [...problems, ...model.problems], unread: []}
  return inspect(model, input.text, flags)
}
