import type {TextProblem} from 'checklist-format'
import type {Root} from 'mdast'
import {
  liftTree,
  type Model,
  readModel,
  type TextForm,
  tickToTree,
  unreadableProblems
} from 'mdast-util-checklist/internal'
import type {Flags} from '../flags.js'
import {refuseTooMany} from './memory.js'
import {refuseDeepTree} from './nesting.js'
import {loadParser} from './parser.js'
import type {Input} from './read.js'

export interface Loaded {
  model: Model
  /** What could not be read. */
  problems: TextProblem[]
}

/** `false` only where there is surely no task, so the file need not be parsed. */
export function mayHoldTask({text, format}: Input): boolean {
  return (
    format === 'json' ||
    format === 'tick' ||
    /(?<![a-z\d])\[[\s>]*(?:(?:x\s*|[/~-])?\\?\]|&|\\)|(?:```|~~~)[ \t]*tick/i.test(text)
  )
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
    liftTree(tree, {source: input.text, gfmOnly: flags.gfmOnly, boxless: flags.boxless})
  }

  const model = readModel(tree, createForm?.(tree))
  refuseDeepTree(model)
  return {model, problems: [...problems, ...unreadableProblems(model)]}
}
