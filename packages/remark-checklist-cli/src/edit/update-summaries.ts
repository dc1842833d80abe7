import type {TextProblem} from 'checklist-format'
import {inOrder} from 'checklist-format/internal/base'
import {type Input, inspect, isReadingWarning} from 'checklist-project/internal'
import {createOpener} from 'checklist-project/internal/write'
import type {SummaryOptions} from 'mdast-util-checklist'
import {editSummary} from 'mdast-util-checklist/internal/edit'
import {mayHoldView} from 'mdast-util-checklist/internal/views'
import {fail, note} from '../output/failure.js'
import {warn} from '../output/messages.js'
import type {Run} from '../output/run.js'
import {rewriteFile} from './rewrite.js'
import type {ViewWriter} from './written-views.js'

type Open = ReturnType<typeof createOpener>

interface Result {
  text: string
  /** Whether the text has a summary heading or a view, valid or not. */
  found: boolean
  /** What was out of date. */
  stale: Array<'summary' | 'view'>
  problems: TextProblem[]
  views?: ReturnType<ViewWriter>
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
    if (views.stale) stale.push('view')
    const found = summarized !== undefined || views.count + views.problems.length > 0
    return {text: views.text, found, stale, problems: [...problems, ...views.problems], views}
  }

  async function read(input: Input, open: Open): Promise<Result> {
    const {problems, hints} = inspect(open(input.text).model, input.text, run.settings)
    run.hints.push(hints)
    const result = await refresh(input, input.text, open)
    await warn(run, input.name, inOrder([...problems.filter(isReadingWarning), ...result.problems]))
    return result
  }

  async function write(input: Input, open: Open | undefined, result: Result): Promise<void> {
    // Standard input is printed also if nothing has changed.
    if (result.text === input.text && input.path) return
    let final = result
    await rewriteFile(input, run, async (text) => {
      if (text !== input.text && open) final = await refresh(input, text, open)
      return final.views?.refusals.length ? text : final.text
    })
    if (failIfRefused(input, final, 2)) return
    for (const message of final.views?.notes ?? []) note(run, input.name, message)
    const parts = final.stale.join(' and the ').replace('view', 'views')
    if (input.path) note(run, input.name, parts ? `Updated the ${parts}` : 'Added a checksum to the views')
  }

  return async (input) => {
    const open = mayNeedUpdate(input, options) ? createOpener(input, run.settings) : undefined
    const result: Result = open ? await read(input, open) : {text: input.text, found: false, stale: [], problems: []}
    if (!result.found && input.named) note(run, input.name, describeMissing(options))
    if (failIfRefused(input, result, check ? 1 : 2)) return
    if (check) failIfStale(input, result)
    else await write(input, open, result)
  }
}

function failIfRefused({name}: Input, {views}: Result, code: 1 | 2): boolean {
  for (const {line, reason} of views?.refusals ?? []) fail(code, `${name}:${line}: ${reason}`)
  return Boolean(views?.refusals.length)
}

function failIfStale({name}: Input, {stale}: Result): void {
  for (const part of stale)
    fail(1, `${name}: ${part === 'view' ? 'A view' : 'The summary'} is stale; \`checklist summary --write\` updates it`)
}

/** A file that has lost its last task still has a summary to correct, so this does not look for tasks. */
function mayNeedUpdate({format, text}: Input, {heading}: SummaryOptions): boolean {
  return format !== 'json' && format !== 'tick' && (Boolean(heading) || /summary/i.test(text) || mayHoldView(text))
}

function describeMissing({heading}: SummaryOptions): string {
  return `No heading for a summary, ${heading ? `matching \`${heading}\`` : 'such as `## Checklist summary`'}`
}
