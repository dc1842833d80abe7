import {inOrder} from 'checklist-format/internal'
import type {Root} from 'mdast'
import {attach, messageSource, readFile} from 'mdast-util-checklist/internal'
import remarkLint from 'remark-lint'
import type {Processor} from 'unified'
import type {VFile} from 'vfile'
import {ancestorsAt} from './ancestors.js'
import {type Config, toSettings} from './options.js'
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
  const shared = attach(this)
  shared.linted = ruleNames
  const ours = new WeakMap<VFile, Set<number | undefined>>()

  // These go to the end of the processor, where they see the messages of all rules.
  this.use(remarkLint).use(() => (_: unknown, file: VFile) => {
    // To `no-undefined-references`, a malformed field or box looks like a broken link. One message is enough.
    file.messages = file.messages.filter(
      ({ruleId, place}) => ruleId !== 'no-undefined-references' || !ours.get(file)?.has(offsetOf(place))
    )
  })

  return (tree, file) => {
    const problems = findProblems(readFile(tree, file, shared), settings)
    ours.set(file, new Set(problems.map(({place}) => offsetOf(place))))
    // Another processor may have reported on this file before.
    file.messages = file.messages.filter(
      ({source, ruleId}) => source !== messageSource || !shared.linted.includes(String(ruleId))
    )

    for (const {ruleId, reason, place} of inOrder(problems)) {
      const severity = settings.severities.get(ruleId)
      if (severity)
        file.message(reason, {
          ancestors: ancestorsAt(tree, place),
          place,
          ruleId: `checklist-${ruleId}`,
          source: 'remark-lint'
        }).fatal = severity === 2
    }
  }
}

function offsetOf(place: VFile['messages'][number]['place']): number | undefined {
  return (place && 'start' in place ? place.start : place)?.offset
}
