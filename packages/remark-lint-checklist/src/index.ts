import {inOrder} from 'checklist-format/internal'
import type {Root} from 'mdast'
import {attach, messageSource, readFile} from 'mdast-util-checklist/internal'
import type {Processor} from 'unified'
import type {VFile} from 'vfile'
import {ancestorsAt} from './ancestors.js'
import {obeyComments} from './comments.js'
import {type Config, toSettings} from './options.js'
import {type Reported, reconcile} from './reconcile.js'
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
    const problems = inOrder(findProblems(readFile(tree, file, shared), settings))
    // Another processor may have reported on this file before.
    const others = file.messages.filter(
      ({source, ruleId}) => source !== messageSource || !shared.linted.includes(String(ruleId))
    )
    file.messages = []

    for (const {ruleId, reason, place} of problems) {
      const severity = settings.severities.get(ruleId)
      if (!severity) continue
      const message = file.message(reason, {
        ancestors: ancestorsAt(tree, place),
        place,
        ruleId: `checklist-${ruleId}`,
        source: 'remark-lint'
      })
      message.fatal = severity === 2
    }

    obeyComments(tree, file)
    reported.set(file, {problems, messages: file.messages})
    file.messages = [...others, ...file.messages]
  }
}
