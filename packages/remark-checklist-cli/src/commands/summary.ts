import {Option} from 'commander'
import {editSummary, summaryMarkdown} from 'mdast-util-checklist/internal/edit'
import {editFile} from '../edit/edit-file.js'
import {openInput} from '../edit/open.js'
import {findSources} from '../input/find.js'
import {forEachInput, type Input} from '../input/read.js'
import {printText} from '../output/convert.js'
import {fail, note} from '../output/failure.js'
import {warn} from '../output/messages.js'
import {inspect, isWarning, load} from '../parse/load.js'
import {mayHoldTask} from '../parse/shortcuts.js'
import type {Command} from '../program/command.js'
import type {Flags} from '../program/flags.js'
import {countOption} from '../program/options.js'
import {type SummaryFlags, summaryLayoutOptions, toSummaryOptions, wordingOption} from '../program/summary-options.js'

interface Own extends SummaryFlags {
  write?: boolean
  check?: boolean
}

export default {
  description: 'print, update or check the progress summary',
  options: [
    new Option('--write', 'update the summary in each file').conflicts('check'),
    new Option('--check', 'fail where the summary is stale'),
    countOption(),
    new Option('--prefix <text>', 'what goes before the anchor in each link'),
    wordingOption(),
    ...summaryLayoutOptions()
  ],
  examples: ['summary plan.md --write', 'summary . --check'],
  run
} satisfies Command<Own>

async function run(paths: string[], flags: Flags & Own): Promise<void> {
  const options = toSummaryOptions(flags)
  const sources = await findSources(paths, flags)
  let separator = ''

  async function show(input: Input): Promise<void> {
    if (!input.named && !mayHoldTask(input, flags)) return
    const {model, problems} = await load(input, flags, {prose: true})
    await warn(flags, input.name, problems.filter(isWarning))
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
      input.format !== 'json' && input.format !== 'tick' && (Boolean(options.heading) || /summary/i.test(input.text))
    const open = possible ? (await openInput(input, flags)).open : undefined
    const problems = open ? inspect(open(input.text).model, input.text, flags).problems.filter(isWarning) : []
    const fresh = open && editSummary(open(input.text), options, problems)
    await warn(flags, input.name, problems)

    if (!open || fresh === undefined) {
      if (input.named)
        note(
          flags,
          input.name,
          `No heading for a summary, ${options.heading ? `matching \`${options.heading}\`` : 'such as `## Checklist summary`'}`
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
