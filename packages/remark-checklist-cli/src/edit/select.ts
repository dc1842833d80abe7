import {existsSync} from 'node:fs'
import {resolve} from 'node:path'
import {listAlternatives, quote} from 'checklist-format/internal/base'
import {namedSource, type Source} from 'checklist-project/internal'
import {type Document, type Purpose, selectTasks, stateOf, type Task} from 'mdast-util-checklist/internal/edit'
import {fail, failOnFile, note} from '../output/failure.js'
import type {Run} from '../output/run.js'
import {readNamed} from '../read/inputs.js'
import {openInput} from './open.js'
import {Refusal} from './refusal.js'
import {choose, expectMatching, forEachOpenFile, search, type TaskOptions} from './search.js'
import {expectState, type Selection, selectExactly} from './selection.js'

export interface Selected {
  selections: Selection[]
  /** The files that were searched. */
  sources: Source[]
}

/** Find the tasks that the operands and options name. A file that fails is reported, and has none. */
export async function selectFromOperands(
  operands: string[],
  options: TaskOptions,
  purpose: Purpose,
  run: Run
): Promise<Selected> {
  // Editors and `check` give a column too.
  const places = operands.map((operand) => (existsSync(operand) ? null : /^(.+?):(\d+)(?::(\d+))?$/.exec(operand)))
  const byLine = places.length > 0 && !places.includes(null)
  checkUsage(operands, places, options)
  if (options.all) return selectAll(operands, options, purpose, run)

  try {
    const selected = byLine
      ? selectByLine(places as RegExpExecArray[], options, run)
      : await search(operands, options, purpose, run)
    // One miss must leave the other files unchanged too.
    for (const {file, tasks} of selected.selections) for (const task of tasks) expectState(file, task, options.ifState)
    return selected
  } catch (error) {
    if (!(error instanceof Refusal)) throw error
    fail(error.exitCode, error.message)
    return {selections: [], sources: []}
  }
}

function checkUsage(
  operands: readonly string[],
  places: ReadonlyArray<RegExpExecArray | null>,
  {id, ref, match, under, all}: TaskOptions
): void {
  if (match?.trim() === '') throw new Error('Unexpected empty --match, expected a part of the text of a task')
  if (under?.trim() === '') throw new Error('Unexpected empty --under, expected a heading')
  if (all && (id || ref || places.some(Boolean)))
    throw new Error('Unexpected --all with FILE:LINE, --id or --ref, expected files or folders')
  if (all && operands.length === 0) throw new Error('Missing files for --all, expected files or folders such as `.`')

  const searches = all || id || ref || (match !== undefined && !places.some(Boolean))
  const wrong = operands[places.findIndex((place) => (searches ? place : !place))]
  if (wrong || (!searches && operands.length === 0))
    throw new Error(
      `${wrong ? `Unexpected ${quote(wrong)}` : 'Missing task'}, expected either FILE:LINE or FILE with --id, --ref, --match or --all`
    )
}

function selectByLine(places: readonly RegExpExecArray[], options: TaskOptions, run: Run): Selected {
  const byFile = new Map<string, RegExpExecArray[]>()
  for (const place of places) {
    const path = namedSource(String(place[1]), run.settings.cwd).realPath ?? resolve(String(place[1]))
    byFile.get(path)?.push(place) ?? byFile.set(path, [place])
  }
  const selections: Selection[] = []

  for (const group of byFile.values()) {
    const operand = String(group[0]?.[1])
    try {
      const file = openInput(readNamed(operand, run), run)
      const tasks = group.map(([, , line, column]) => {
        const found = expectMatching(file.search.at(Number(line), Number(column)), options)
        return choose(
          found.map((task) => ({file, task, doubt: 0})),
          `is meant on line ${line}`
        ).task
      })
      selections.push(selectExactly(file, tasks, options.ifState))
    } catch (error) {
      failOnFile(namedSource(operand, run.settings.cwd).name, error)
    }
  }
  return {selections, sources: selections.map(({file}) => file.input)}
}

async function selectAll(
  paths: string[],
  {match, under, ifState}: TaskOptions,
  purpose: Purpose,
  run: Run
): Promise<Selected> {
  const tasksIn = (document: Document): Task[] => selectTasks(document, {all: true, match, under, ifState}, purpose)
  const selections: Selection[] = []
  let hasHeading = under === undefined

  const sources = await forEachOpenFile(paths, run, (file) => {
    const {document, input} = file
    const tasks = tasksIn(document)
    const anchors = under === undefined ? [] : file.search.anchorsOf(under)
    hasHeading ||= anchors.length > 0
    if (anchors.length > 1 && new Set(tasks.map(({section}) => section)).size > 1)
      note(
        run,
        input.name,
        `${quote(String(under))} means ${anchors.length} headings; ${listAlternatives(anchors)} would mean one`
      )
    // Standard input is passed on even if nothing in it changes.
    if (tasks.length > 0 || !input.path) selections.push({file, tasks, tasksIn})
    const skipped =
      purpose === 'done' && !ifState
        ? selectTasks(document, {all: true, match, under}, 'change').filter((task) => stateOf(task) === 'cancelled')
            .length
        : 0
    if (skipped > 0)
      note(
        run,
        input.name,
        `Left ${skipped} cancelled ${skipped === 1 ? 'task' : 'tasks'} unticked; --if-state cancelled selects those`
      )
  })

  if (!hasHeading && !process.exitCode)
    throw new Error(`Cannot find the heading ${quote(String(under))} in a file with tasks`)
  if (!process.exitCode && selections.every(({tasks}) => tasks.length === 0))
    note(run, 'checklist', 'No task fits, so nothing was changed')
  return {selections, sources}
}
