import {existsSync} from 'node:fs'
import {resolve} from 'node:path'
import {collapse, quote} from 'checklist-format/internal/base'
import {type Item, matchReference} from 'checklist-format/internal/model'
import {type Input, mayHoldTask, namedSource, type Open, type Source} from 'checklist-project/internal'
import {
  type Document,
  isNumbered,
  itemsOf,
  referencesOf,
  type Task,
  tasksOnLine,
  tasksWithId
} from 'mdast-util-checklist/internal/edit'
import {failOnFile} from '../output/failure.js'
import type {Run} from '../output/run.js'
import {findInputs, forEachInput, readNamed} from '../read/inputs.js'
import {openInput} from './open.js'

export interface TaskOptions {
  id?: string[]
  ref?: string[]
  match?: string
}

/** Some tasks of one file, as it was read. */
export interface Selection {
  input: Input
  open: Open
  document: Document
  tasks: Task[]
}

interface Candidate {
  source: Source
  item: Item
  /** The lowest is meant. */
  doubt: number
}

/**
 * Find the tasks that the operands and options name. A file that fails is reported, and has none.
 *
 * @param among Which tasks `--match` looks at.
 * @returns Also the files that were searched.
 */
export async function selectFromOperands(
  operands: string[],
  options: TaskOptions,
  run: Run,
  among: (item: Item) => boolean
): Promise<{selections: Selection[]; sources: Source[]}> {
  // Editors and `check` give a column too.
  const places = operands.map((operand) => (existsSync(operand) ? null : /^(.+?):(\d+)(?::(\d+))?$/.exec(operand)))
  const named = options.id ?? options.ref
  if (options.match?.trim() === '') throw new Error('Unexpected empty --match, expected a part of the text of a task')
  if (places.length > 0 && !places.includes(null) && !named)
    return selectByLine(places as RegExpExecArray[], options, run)
  if ((named || options.match !== undefined) && places.every((place) => !place))
    return search(operands, options, run, among)

  const wrong = operands[places.findIndex((place) => (named ? place : !place))]
  throw new Error(
    `${wrong ? `Unexpected ${quote(wrong)}` : 'Missing task'}, expected either FILE:LINE or FILE with --id, --ref or --match`
  )
}

function selectByLine(
  places: readonly RegExpExecArray[],
  options: TaskOptions,
  run: Run
): Awaited<ReturnType<typeof selectFromOperands>> {
  const byFile = new Map<string, RegExpExecArray[]>()
  for (const place of places)
    byFile.set(resolve(String(place[1])), [...(byFile.get(resolve(String(place[1]))) ?? []), place])
  const selections: Selection[] = []

  for (const group of byFile.values()) {
    const source = namedSource(String(group[0]?.[1]), run.settings.cwd)
    try {
      const file = openInput(readNamed(String(group[0]?.[1]), run), run)
      const tasks = group.map(([, , line, column]) => {
        const found = tasksOnLine(file.document, Number(line))
        const pointed = found.filter(
          ({position}) =>
            Number(position?.start.column) <= Number(column) && Number(column) < Number(position?.end.column)
        )
        const items = guard(found.length > 1 && pointed.length > 0 ? pointed : found, options.match)
        return choose(
          items.map((item) => ({source, item, doubt: 0})),
          `is meant on line ${line}`
        )[0]?.item as Task
      })
      selections.push({...file, tasks})
    } catch (error) {
      failOnFile(source.name, error)
    }
  }
  return {selections, sources: selections.map(({input}) => input)}
}

async function search(
  paths: string[],
  options: TaskOptions,
  run: Run,
  among: (item: Item) => boolean
): ReturnType<typeof selectFromOperands> {
  const {id: ids = [], ref: references = [], match} = options
  const queries: Array<{what: string; find(document: Document): Array<Omit<Candidate, 'source'>>; id?: string}> = [
    ...ids.map((id) => ({what: `has the id ${quote(id)}`, id, find: (document: Document) => withId(document, id)})),
    ...references.map((reference) => ({
      what: 'has that reference',
      find: (document: Document) => [matchReference(referencesOf(document), reference) ?? []].flat()
    }))
  ]
  if (queries.length === 0)
    queries.push({
      what: `matches ${quote(String(match))}`,
      find: (document) =>
        matching(
          itemsOf(document).filter((item) => !item.group && among(item)),
          String(match)
        )
    })

  const sources = findInputs(paths, run)
  const files = new Map<Source, Omit<Selection, 'tasks'>>()
  const found = queries.map((): Candidate[] => [])
  await forEachInput(sources, run, (input) => {
    if (!input.named && (input.format === 'json' || !mayHoldTask(input, run.settings))) return
    const file = openInput(input, run)
    for (const [index, {find}] of queries.entries()) {
      for (const candidate of find(file.document)) {
        found[index]?.push({...candidate, source: input})
        files.set(input, file)
      }
    }
  })
  // A file that could not be read may have the task, or its twin.
  if (process.exitCode && !sources.every(({named}) => named))
    throw new Error('No task was changed, as not all files could be read')
  if (process.exitCode && files.size === 0) return {selections: [], sources}

  const chosen = queries.flatMap(({what, id}, index) => {
    const candidates = found[index] as Candidate[]
    // Files that are named one by one each have their own task with an id.
    const groups =
      id && sources.every(({named}) => named)
        ? [...files.keys()]
            .map((source) => candidates.filter((each) => each.source === source))
            .filter((group) => group.length > 0)
        : []
    return (groups.length > 0 ? groups : [candidates]).flatMap((group) => choose(group, what, id))
  })
  if (ids.length + references.length > 0) for (const {item} of chosen) guard([item], match)
  const selections = [...files].map(([source, file]) => ({
    ...file,
    tasks: chosen.filter((each) => each.source === source).map(({item}) => item as Task)
  }))
  return {selections: selections.filter(({tasks}) => tasks.length > 0), sources}
}

/** An `[id:]` outranks a position, in any file. A task whose text starts with that number is a reason for doubt. */
function withId(document: Document, id: string): Array<Omit<Candidate, 'source'>> {
  const items = itemsOf(document)
  const numbered = items.find((item) => isNumbered(item, id))
  return [...items.filter((item) => item.values.id === id || item.id === id), ...(numbered ? [numbered] : [])].map(
    (item) => ({item, doubt: Number(item.values.id !== id)})
  )
}

/** The whole text outranks a part. */
function matching<Each extends Item>(items: readonly Each[], text: string): Array<{item: Each; doubt: number}> {
  const fold = (value: string): string => collapse(value).normalize().toLowerCase()
  const wanted = fold(text)
  return items
    .filter((item) => fold(item.text).includes(wanted))
    .map((item) => ({item, doubt: Number(fold(item.text) !== wanted)}))
}

function guard<Each extends Item>(items: readonly Each[], text: string | undefined): readonly Each[] {
  const fitting = text === undefined ? items : matching(items, text).map(({item}) => item)
  if (fitting.length > 0) return fitting
  throw new Error(
    `Unexpected task ${items.map((item) => quote(item.text)).join(', ')} on line ${items[0]?.position?.start.line}, expected one that matches ${quote(String(text))}`
  )
}

function choose(all: readonly Candidate[], what: string, id?: string): Candidate[] {
  const least = all.reduce((lowest, {doubt}) => Math.min(lowest, doubt), Infinity)
  const best = all.filter(({doubt}) => doubt === least)
  const oneFile = best.every(({source}) => source === best[0]?.source)
  // This throws where the id is the number of another task.
  if (id !== undefined && oneFile)
    tasksWithId(
      best.map(({item}) => item),
      id
    )
  if (best.length === 1) return best
  if (best.length === 0) throw new Error(`Cannot find a task that ${what}`)

  const names = best
    .slice(0, 20)
    .map(({source, item}) => `${oneFile ? 'line ' : `${source.name}:`}${item.position?.start.line} ${quote(item.text)}`)
  throw new Error(
    `${oneFile && !what.startsWith('is ') ? `${best[0]?.source.name}: ` : ''}Cannot tell which task ${what}: ${names.join(', ')}${best.length > 20 ? `, and ${best.length - 20} more` : ''}`
  )
}
