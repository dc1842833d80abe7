import type {TextProblem} from 'checklist-format'
import {inOrder} from 'checklist-format/internal/base'
import {isReadingWarning} from 'checklist-format/internal/project'
import {createOpener, type Input, inspect, type Open} from 'checklist-project/internal'
import {editSummary} from 'mdast-util-checklist/internal/edit'
import type {SummaryOptions} from 'mdast-util-checklist/internal/summary'
import {mayHoldView} from 'mdast-util-checklist/internal/views'
import {fail, note} from '../output/failure.js'
import {warn} from '../output/messages.js'
import type {Run} from '../output/run.js'
import {editFile} from './edit-file.js'
import type {ViewWriter} from './written-views.js'

interface Result {
  text: string
  /** Whether the text has a summary heading or a view, valid or not. */
  found: boolean
  /** What was out of date. */
  stale: Array<'summary' | 'view'>
  problems: TextProblem[]
}

/** Returns a function that updates the summary and the written views of an input, or with `check`, fails if they are out of date. */
export function createUpdater(options: SummaryOptions, check: boolean, run: Run): (input: Input) => Promise<void> {
  let writeViews: ViewWriter | undefined

  async function refresh(input: Input, text: string, open: Open): Promise<Result> {
    const problems: TextProblem[] = []
    const summarized = editSummary(open(text), options, problems)
    const current = summarized ?? text
    const stale: Result['stale'] = current === text ? [] : ['summary']
    if (!mayHoldView(text)) return {text: current, found: summarized !== undefined, stale, problems}

    writeViews ??= (await import('./written-views.js')).createViewWriter(run)
    const views = writeViews(input, current, (source) => open(source).model.tree)
    if (views.text !== current) stale.push('view')
    const found = summarized !== undefined || views.count + views.problems.length > 0
    return {text: views.text, found, stale, problems: [...problems, ...views.problems]}
  }

  async function read(input: Input, open: Open): Promise<Result> {
    const {problems, hints} = inspect(open(input.text).model, input.text, run.settings)
    run.hints.push(hints)
    const result = await refresh(input, input.text, open)
    await warn(run, input.name, inOrder([...problems.filter(isReadingWarning), ...result.problems]))
    return result
  }

  return async (input) => {
    const open = mayNeedUpdate(input, options) ? createOpener(input, run.settings) : undefined
    const result = open && (await read(input, open))
    if (!result?.found && input.named) note(run, input.name, describeMissing(options))
    const stale = result?.stale ?? []

    if (check) {
      for (const part of stale)
        fail(
          1,
          `${input.name}: ${part === 'view' ? 'A view' : 'The summary'} is stale; \`checklist summary --write\` updates it`
        )
    } else if (stale.length > 0 || !input.path) {
      await editFile(input, run, async (text) => {
        if (!open || !result) return text
        return text === input.text ? result.text : (await refresh(input, text, open)).text
      })
      if (input.path) note(run, input.name, `Updated the ${stale.join(' and the ').replace('view', 'views')}`)
    }
  }
}

/** A file that has lost its last task still has a summary to correct, so this does not look for tasks. */
function mayNeedUpdate({format, text}: Input, {heading}: SummaryOptions): boolean {
  return format !== 'json' && format !== 'tick' && (Boolean(heading) || /summary/i.test(text) || mayHoldView(text))
}

function describeMissing({heading}: SummaryOptions): string {
  return `No heading for a summary, ${heading ? `matching \`${heading}\`` : 'such as `## Checklist summary`'}`
}
