import type {Checklist, ChecklistProblem, TextProblem, WriteOptions} from 'checklist-format'
import {spellOutControls} from 'checklist-format/internal/base'
import type {Item, Section} from 'checklist-format/internal/model'
import {type Input, isReadingWarning, load, mayHoldTask, readValidJson, refuseTooMany} from 'checklist-project/internal'
import {type Model, modelToJson} from 'mdast-util-checklist/internal/read'
import {note} from '../output/failure.js'
import {warn} from '../output/messages.js'
import type {Run} from '../output/run.js'
import {print} from '../output/terminal.js'
import {findInputs, forEachInput} from '../read/inputs.js'
import {openOut} from '../write/open-out.js'

export interface ConvertOptions {
  out?: string
  scope?: 'section' | 'document'
  text?: 'plain' | 'markdown'
}

interface Converted {
  checklists: Checklist[]
  problems: TextProblem[]
  /** Turn a problem with a JSON path into one with a line and column in the input. */
  place(problem: ChecklistProblem): TextProblem
}

/** Convert an input of any format to Checklist JSON. */
export async function toChecklists(input: Input, options: ConvertOptions, run: Run): Promise<Converted> {
  if (input.format === 'json' && options.scope !== 'document') return readValidJson(input.text)

  const createForm = options.text === 'markdown' ? (await import('./markdown-form.js')).createMarkdownForm : undefined
  const {
    model,
    problems: unread,
    hints
  } = load(input, run.settings, {
    createForm: createForm && ((tree) => createForm(tree, input.text))
  })
  run.hints.push(hints)
  const {checklists, problems} = modelToJson(model, options.scope ?? 'section', undefined)
  return {
    checklists,
    problems: [...new Set([...unread.filter(isReadingWarning), ...problems])],
    place: ({path, message}) => ({ruleId: 'left-out', reason: message, place: findPlace(model, path, options)})
  }
}

/** Convert each input to a text, for standard output or for a file of its own. */
export async function convertToText(
  paths: string[],
  options: ConvertOptions,
  run: Run,
  {extension, write}: {extension: string; write(checklists: Checklist[], options: WriteOptions): string}
): Promise<void> {
  const sources = findInputs(paths, run)
  const folder = await openOut(sources, options.out)
  let separator = ''

  await forEachInput(sources, run, async (input) => {
    if (!mayHoldTask(input, run.settings)) return noteNoTasks(input, run)
    refuseTooMany(input, 'write')
    const {checklists, problems, place} = await toChecklists(input, options, run)
    const text = write(checklists, {onProblem: (problem) => problems.push(place(problem))})
    await warn(run, input.name, problems)
    if (checklists.length === 0) return noteNoTasks(input, run)
    if (folder) return folder.writeBeside(input, extension, text)
    printText(separator + text, input, run)
    separator = '\n'
  })
}

export function printText(text: string, input: Pick<Input, 'name'>, run: Run): void {
  if (spellOutControls(text) !== text.replaceAll('\r\n', '\n'))
    note(run, input.name, 'Control characters are spelled out here; --out keeps them')
  print(text)
}

function noteNoTasks(input: Input, run: Run): void {
  if (input.named) note(run, input.name, 'No tasks')
}

function findPlace({sections, parts}: Model, path: string, {scope}: ConvertOptions): TextProblem['place'] {
  const indexes = [...path.matchAll(/(?:^|\/items)\/(\d+)/g)].map((match) => Number(match[1]))
  const [first = 0, ...rest] = scope === 'document' ? indexes.slice(1) : indexes
  const section = sections[first] as Section
  let item: Item | undefined
  for (const index of rest) item = (item ?? section).inner[index]
  return (item ?? parts.find((part) => part.section === section)?.heading ?? section.items[0])?.position
}
