import {isReadingWarning} from 'checklist-format/internal/project'
import {type Input, inspect, load, mayHoldTask} from 'checklist-project/internal'
import {Option} from 'commander'
import {editSummary, summaryMarkdown} from 'mdast-util-checklist/internal/edit'
import {printText} from '../convert/convert.js'
import {type SummaryLayout, toSummaryOptions} from '../convert/summary-options.js'
import {editFile} from '../edit/edit-file.js'
import {openInput} from '../edit/open.js'
import type {Command} from '../flags/command.js'
import {countOption} from '../flags/common.js'
import {summaryLayoutOptions, wordingOption} from '../flags/summary.js'
import {fail, note} from '../output/failure.js'
import {warn} from '../output/messages.js'
import type {Run} from '../output/run.js'
import {findInputs, forEachInput} from '../read/inputs.js'

interface Options extends SummaryLayout {
  write?: boolean
  check?: boolean
}

export default {
  description: 'print, update or check the progress summary',
  flags: {
    Action: [
      new Option('--write', 'update the summary in each file').conflicts('check'),
      new Option('--check', 'fail where the summary is stale')
    ],
    Layout: [
      countOption(),
      new Option('--prefix <text>', 'what goes before the anchor in each link'),
      wordingOption(),
      ...summaryLayoutOptions()
    ]
  },
  examples: ['summary plan.md --write', 'summary . --check'],
  run: summary
} satisfies Command<Options>

async function summary(paths: string[], {write, check, ...layout}: Options, run: Run): Promise<void> {
  const options = toSummaryOptions(layout, run.settings)
  const sources = findInputs(paths, run)
  let separator = ''

  async function show(input: Input): Promise<void> {
    if (!input.named && !mayHoldTask(input, run.settings)) return
    const {model, problems, hints} = load(input, run.settings, {prose: true})
    run.hints.push(hints)
    await warn(run, input.name, problems.filter(isReadingWarning))
    if (!input.named && model.sections.length === 0) return
    printText(
      `${separator}${sources.length > 1 ? `${input.name}\n\n` : ''}${summaryMarkdown(model, options, input.text.replace(/^\uFEFF/, ''))}\n`,
      input,
      run
    )
    separator = '\n'
  }

  async function update(input: Input): Promise<void> {
    // A file that has lost its last task still has a summary to correct.
    const possible =
      input.format !== 'json' && input.format !== 'tick' && (Boolean(options.heading) || /summary/i.test(input.text))
    const open = possible ? openInput(input, run).open : undefined
    const inspected = open && inspect(open(input.text).model, input.text, run.settings)
    const problems = inspected?.problems.filter(isReadingWarning) ?? []
    run.hints.push(inspected?.hints)
    const fresh = open && editSummary(open(input.text), options, problems)
    await warn(run, input.name, problems)

    if (!open || fresh === undefined) {
      if (input.named)
        note(
          run,
          input.name,
          `No heading for a summary, ${options.heading ? `matching \`${options.heading}\`` : 'such as `## Checklist summary`'}`
        )
      if (write && !input.path) await editFile(input, run, (text) => text)
    } else if (check) {
      if (fresh !== input.text) fail(1, `${input.name}: The summary is stale; \`checklist summary --write\` updates it`)
    } else if (fresh !== input.text || !input.path) {
      await editFile(input, run, (text) => (text === input.text ? fresh : (editSummary(open(text), options) ?? text)))
      if (input.path) note(run, input.name, 'Updated the summary')
    }
  }

  await forEachInput(sources, run, write || check ? update : show)
}
