import type {TextProblem} from 'checklist-format'
import {editSummary, summaryMarkdown} from 'mdast-util-checklist/internal'
import type {Flags} from '../flags.js'
import {findSources} from '../input/find.js'
import {load, mayHoldTask} from '../input/load.js'
import {forEachInput, type Input} from '../input/read.js'
import {editFile} from '../output/edit-file.js'
import {fail, note} from '../output/failure.js'
import {warn} from '../output/messages.js'
import {printText} from './convert.js'
import {createOpener} from './open.js'
import {toSummaryOptions} from './summary-options.js'

export async function summary(paths: string[], flags: Flags): Promise<void> {
  const options = toSummaryOptions(flags)
  const sources = await findSources(paths)
  let separator = ''

  async function show(input: Input): Promise<void> {
    if (!input.named && !mayHoldTask(input)) return
    const {model, problems} = await load(input, flags)
    await warn(flags, input.name, problems)
    if (!input.named && model.sections.length === 0) return
    printText(
      `${separator}${sources.length > 1 ? `${input.name}\n\n` : ''}${summaryMarkdown(model, options, input.text.replace(/^\uFEFF/, ''))}\n`,
      input,
      flags
    )
    separator = '\n'
  }

  async function update(input: Input): Promise<void> {
    // A file that has lost its last task still has a summary to correct.
    const possible =
      input.format !== 'json' && input.format !== 'tick' && (flags.heading !== undefined || /summary/i.test(input.text))
    const open = possible ? await createOpener(input, flags) : undefined
    const problems: TextProblem[] = []
    const fresh = open && editSummary(open(input.text), options, problems)
    await warn(flags, input.name, problems)

    if (!open || fresh === undefined) {
      if (input.named)
        note(
          flags,
          input.name,
          `No heading for a summary, ${flags.heading ? `matching \`${flags.heading}\`` : 'such as `## Checklist summary`'}`
        )
      if (flags.write && !input.path) await editFile(input, (text) => text)
    } else if (flags.check) {
      if (fresh !== input.text) fail(1, `${input.name}: The summary is stale; \`checklist summary --write\` updates it`)
    } else if (fresh !== input.text || !input.path) {
      await editFile(input, (text) => (text === input.text ? fresh : (editSummary(open(text), options) ?? text)))
      if (input.path) note(flags, input.name, 'Updated the summary')
    }
  }

  await forEachInput(sources, flags, flags.write || flags.check ? update : show)
}
