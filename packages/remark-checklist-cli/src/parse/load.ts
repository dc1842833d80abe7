import type {TextProblem} from 'checklist-format'
import type {Root} from 'mdast'
import {liftTree, tickToTree} from 'mdast-util-checklist/internal/lift'
import {type Model, readModel, type TextForm, unreadableProblems} from 'mdast-util-checklist/internal/read'
import {countDialects, findSuspects, mayHoldBox, type Suspects} from 'mdast-util-checklist/internal/suspects'
import type {Input} from '../input/read.js'
import type {Flags} from '../program/flags.js'
import {refuseTooMany} from './memory.js'
import {refuseDeepTree} from './nesting.js'
import {loadParser} from './parser.js'

export interface Loaded {
  model: Model
  /** What could not be read. */
  problems: TextProblem[]
  unread: Suspects['unread']
}

/** `false` only where there is surely no task, so the file need not be parsed. */
export function mayHoldTask({text, format}: Input, {syntax}: Flags): boolean {
  return format === 'json' || format === 'tick' || mayHoldBox(text, syntax) || /(?:```|~~~)[ \t]*tick/i.test(text)
}

/** All that could make a count or a filter wrong, and how many tasks are hidden. `source` is that of the model. */
export function findWarnings(model: Model, source: string, flags: Flags): Omit<Loaded, 'model'> {
  const {problems, unread} = findSuspects(model, source, flags.syntax)
  const links = model.problems.filter(({ruleId}) => ruleId === 'unknown-after' || ruleId === 'dependency-cycle')
  return {problems: [...unreadableProblems(model), ...links, ...problems], unread}
}

/** Any input as a lifted tree and its model. */
export async function load(input: Input, flags: Flags, createForm?: (tree: Root) => TextForm): Promise<Loaded> {
  await refuseTooMany(input, 'read')
  const problems: TextProblem[] = []
  let tree: Root

  if (input.format === 'json') {
    const {jsonToTree, readValidJson} = await import('./json.js')
    tree = jsonToTree(readValidJson(input.text), problems)
  } else if (input.format === 'tick') tree = tickToTree(input.text)
  else {
    tree = (await loadParser(input))(input.text)
    liftTree(tree, {source: input.text, syntax: flags.syntax})
  }

  const model = readModel(tree, createForm?.(tree))
  refuseDeepTree(model)
  if (flags.seen && input.format !== 'json') countDialects(model, input.text, flags.seen)
  const warnings = findWarnings(model, input.format === 'json' ? '' : input.text, flags)
  return {model, problems: [...problems, ...warnings.problems], unread: warnings.unread}
}
