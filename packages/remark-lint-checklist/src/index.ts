import {withoutByteOrderMark} from 'checklist-format/internal/base'
import type {Root} from 'mdast'
import {attach, messageSource, readFile} from 'mdast-util-checklist/internal/plugin'
import type {Processor} from 'unified'
import type {VFile} from 'vfile'
import {findProblems, judge} from './findings.js'
import {addMessage, createReader, toSubject} from './messages.js'
import {type Config, toSettings} from './options.js'
import {moveToBlockStart, type Reported, reconcile} from './reconcile.js'
import {ruleNames} from './rules.js'
import {withSafeFixes} from './safe-fixes.js'

export {type LintOptions, lintChecklists} from './lint-checklists.js'
export type {LintMessage} from './messages.js'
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
    const subject = toSubject(model, source, shared.syntaxOf(file))
    const problems = findProblems(subject, settings)
    // Our other plugins may have reported the same problems when another processor ran on this file.
    file.messages = file.messages.filter(
      ({source, ruleId}) => source !== messageSource || !shared.linted.includes(String(ruleId))
    )
    const parse = (text: string): Root => this.parse({path: file.path, value: text}) as Root
    const read = createReader({syntax: shared.syntaxOf(file), tick: false, parse: this.parser ? parse : undefined})
    const findings = withSafeFixes(judge(problems, subject.switches ?? [], settings), source, read, settings)
    const messages = findings.map((finding) => addMessage(file, finding, model, source))
    for (const message of messages) moveToBlockStart(message)
    reported.set(file, {problems, messages})
  }
}
