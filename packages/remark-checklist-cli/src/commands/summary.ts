import {
  type Input,
  isReadingWarning,
  load,
  mayHoldTask,
  type SummaryLayout,
  toSummaryOptions
} from 'checklist-project/internal'
import {Option} from 'commander'
import type {SummaryOptions} from 'mdast-util-checklist'
import {summaryMarkdown} from 'mdast-util-checklist/internal/edit'
import {printText} from '../convert/convert.js'
import {createUpdater} from '../edit/update-summaries.js'
import type {Command} from '../flags/command.js'
import {countOption} from '../flags/common.js'
import {summaryLayoutOptions, wordingOption} from '../flags/summary.js'
import {warn} from '../output/messages.js'
import type {Run} from '../output/run.js'
import {findInputs, forEachInput} from '../read/inputs.js'

interface Options extends SummaryLayout {
  write?: boolean
  check?: boolean
}

export default {
  description: 'print the progress summary, or update or check the summaries and views in files',
  flags: {
    Action: [
      new Option('--write', 'update the summary, and the views between comments, in each file').conflicts('check'),
      new Option('--check', 'fail if a summary or such a view is out of date')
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
  const use =
    write || check ? createUpdater(options, check === true, run) : createPrinter(options, sources.length > 1, run)
  await forEachInput(sources, run, use)
}

function createPrinter(options: SummaryOptions, showsNames: boolean, run: Run): (input: Input) => Promise<void> {
  let separator = ''

  return async (input) => {
    if (!input.named && !mayHoldTask(input, run.settings)) return
    const {model, problems, hints} = load(input, run.settings, {prose: true})
    run.hints.push(hints)
    await warn(run, input.name, problems.filter(isReadingWarning))
    if (!input.named && model.sections.length === 0) return
    const text = summaryMarkdown(model, options, input.text.replace(/^\uFEFF/, ''))
    printText(`${separator}${showsNames ? `${input.name}\n\n` : ''}${text}\n`, input, run)
    separator = '\n'
  }
}
