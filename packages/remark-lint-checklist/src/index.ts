import {withoutByteOrderMark} from 'checklist-format/internal/base'
import type {Root} from 'mdast'
import {attach, messageSource, readFile} from 'mdast-util-checklist/internal/plugin'
import {findSuspects} from 'mdast-util-checklist/internal/suspects'
import {ancestorsAt} from 'mdast-util-checklist/internal/tree'
import type {Processor} from 'unified'
import type {VFile} from 'vfile'
import {findSwitches} from './comments.js'
import {judge} from './judge.js'
import {type Config, toSettings} from './options.js'
import {type Reported, reconcile, shelter} from './reconcile.js'
import {findProblems, ruleNames} from './rules.js'

export type {Config, Options, Severity} from './options.js'
export type {RuleName} from './rules.js'

/** Report problems in checklists as `remark-lint` messages. */
export default function remarkLintChecklist(
  this: Processor,
  config?: Config | null | undefined
): ((tree: Root, file: VFile) => undefined) | undefined {
  const settings = toSettings(config)
  if (!settings) return
  const shared = attach(this, 'reader')
  shared.linted = ruleNames
  const reported = new WeakMap<VFile, Reported>()
  this.use(reconcile, (file: VFile) => reported.get(file))

  return (tree, file) => {
    const source = withoutByteOrderMark(String(file))
    const model = readFile(tree, file, shared)
    const {problems: suspects, unread} = findSuspects(model, source, shared.syntax)
    const problems = findProblems(
      {sections: model.sections, problems: [...model.problems, ...suspects], unread},
      settings
    )
    // Another processor may have reported on this file before.
    file.messages = file.messages.filter(
      ({source, ruleId}) => source !== messageSource || !shared.linted.includes(String(ruleId))
    )
    const messages: VFile['messages'] = []

    for (const {ruleId, reason, place, expected, fatal} of judge(problems, findSwitches(tree, source), settings)) {
      const [start, end] = [place?.start.offset, place?.end.offset]
      const message = file.message(reason, {
        ancestors: ancestorsAt(tree, start, end),
        place,
        ruleId,
        source: 'remark-lint'
      })
      Object.assign(message, {fatal, expected, actual: source.slice(start ?? 0, end ?? 0) || undefined})
      shelter(message)
      messages.push(message)
    }

    reported.set(file, {problems, messages})
  }
}
