import type {SourceOptions} from 'mdast-util-checklist'
import {openChecked} from 'mdast-util-checklist/internal/edit'
import {VFile} from 'vfile'
import {runRules} from './findings.js'
import {addMessage, createReader, type LintMessage, toSubject} from './messages.js'
import {type Options, optionChecks, type Settings, toSettings} from './options.js'
import {withSafeFixes} from './safe-fixes.js'

export interface LintOptions extends Options, SourceOptions {}

/**
 * Lint a text without a processor. The messages are those of the plugin, in the order of the text.
 *
 * @throws If `source` is not a string, or an option is invalid.
 */
export function lintChecklists(source: string, options?: LintOptions | null | undefined): LintMessage[] {
  const {model, text, settings: reading} = openChecked('lintChecklists', source, options, optionChecks)
  const settings = toSettings({rules: options?.rules, today: options?.today, assignees: options?.assignees}) as Settings
  const file = new VFile()
  const findings = runRules(toSubject(model, text, reading.syntax), settings)
  return withSafeFixes(findings, text, createReader(reading), settings).map((finding) =>
    addMessage(file, finding, model, text)
  )
}
