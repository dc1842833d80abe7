import {checkOptions} from '../base/options.js'
import type {Checklist, ChecklistProblem} from './types.js'
import {inspectChecklist} from './validate.js'

export interface WriteOptions {
  /** Called for each thing that is left out or changed. `path` points into the input. Default: none. */
  readonly onProblem?: ((problem: ChecklistProblem) => void) | null | undefined
}

export type Input = Checklist | readonly Checklist[]

export type Report = (path: string, message: string) => void

/** The first step of every writer: throw on an invalid checklist, and report the keys of a later version as left out. */
export function prepareWriting(
  owner: string,
  input: Input,
  options: WriteOptions | null | undefined
): Array<{checklist: Checklist; report: Report}> {
  checkOptions(owner, options, {onProblem: 'function'})
  const many = Array.isArray(input)

  return ((many ? input : [input]) as Checklist[]).map((checklist, index) => {
    const base = many ? `/${index}` : ''
    const report: Report = (path, message) => options?.onProblem?.({path: base + path, message, fatal: false})
    const {problems, unknownKeys} = inspectChecklist(checklist)
    const fatal = problems.find((problem) => problem.fatal)
    if (fatal)
      throw new Error(
        `Cannot write an invalid checklist: ${fatal.message}${base + fatal.path && ` (at \`${base + fatal.path}\`)`}`
      )
    for (const path of unknownKeys) report(path, 'A key that Checklist 1.0 does not have is left out')
    return {checklist, report}
  })
}
