import type {Checklist, ChecklistProblem, TextProblem, WriteOptions} from 'checklist-format'
import type {Item, Section} from 'checklist-format/internal/model'
import {type Model, modelToJson, type Scope} from 'mdast-util-checklist/internal/read'
import {findSources, type Source} from '../input/find.js'
import {forEachInput, type Input} from '../input/read.js'
import {isWarning, load} from '../parse/load.js'
import {refuseTooMany} from '../parse/memory.js'
import {mayHoldTask} from '../parse/shortcuts.js'
import type {Flags} from '../program/flags.js'
import {describeError, note} from './failure.js'
import type {Folder} from './folder.js'
import {warn} from './messages.js'
import {print, spellOut} from './terminal.js'

export interface ConvertFlags {
  out?: string
  scope?: Scope
  text?: 'plain' | 'markdown'
}

interface Converted {
  checklists: Checklist[]
  problems: TextProblem[]
  /** Give a problem of a writer its place in the input. */
  place(problem: ChecklistProblem): TextProblem
}

/** Any input as Checklist JSON. */
export async function toChecklists(input: Input, flags: Flags & ConvertFlags): Promise<Converted> {
  if (input.format === 'json' && flags.scope !== 'document')
    return (await import('../parse/json.js')).readValidJson(input.text)

  const createForm = flags.text === 'markdown' ? (await import('./markdown-form.js')).createMarkdownForm : undefined
  const {model, problems: unread} = await load(input, flags, {
    createForm: createForm && ((tree) => createForm(tree, input.text))
  })
  const {checklists, problems} = modelToJson(model, flags.scope ?? 'section', undefined)
  return {
    checklists,
    problems: [...new Set([...unread.filter(isWarning), ...problems])],
    place: ({path, message}) => ({ruleId: 'left-out', reason: message, place: findPlace(model, path, flags)})
  }
}

/** Convert each input to a text, for standard output or for a file of its own. */
export async function convertToText(
  paths: string[],
  flags: Flags & ConvertFlags,
  extension: string,
  write: (checklists: Checklist[], options: WriteOptions) => string
): Promise<void> {
  const sources = await findSources(paths, flags)
  const folder = await openOut(sources, flags)
  let separator = ''

  await forEachInput(sources, flags, async (input) => {
    if (!mayHoldTask(input, flags)) return noteNoTasks(input, flags)
    await refuseTooMany(input, 'write')
    const {checklists, problems, place} = await toChecklists(input, flags)
    const text = write(checklists, {onProblem: (problem) => problems.push(place(problem))})
    await warn(flags, input.name, problems)
    if (checklists.length === 0) return noteNoTasks(input, flags)
    if (folder) return folder.writeBeside(input, extension, text)
    printText(separator + text, input, flags)
    separator = '\n'
  })
}

export async function openOut(
  sources: readonly Source[],
  {out}: {out?: string | undefined}
): Promise<Folder | undefined> {
  if (out === undefined) return
  const {openFolder} = await import('./folder.js')
  try {
    return openFolder(out, sources)
  } catch (error) {
    throw new Error(`Cannot use \`${out}\` for --out: ${describeError(error)}`)
  }
}

export function printText(text: string, input: Input, flags: Flags): void {
  if (spellOut(text) !== text.replaceAll('\r\n', '\n'))
    note(flags, input.name, 'Control characters are spelled out here; --out keeps them')
  print(text)
}

function noteNoTasks(input: Input, flags: Flags): void {
  if (input.named) note(flags, input.name, 'No tasks')
}

function findPlace({sections, parts}: Model, path: string, {scope}: ConvertFlags): TextProblem['place'] {
  const indexes = [...path.matchAll(/(?:^|\/items)\/(\d+)/g)].map((match) => Number(match[1]))
  const [first = 0, ...rest] = scope === 'document' ? indexes.slice(1) : indexes
  const section = sections[first] as Section
  let item: Item | undefined
  for (const index of rest) item = (item ?? section).children[index]
  return (item ?? parts.find((part) => part.section === section)?.heading ?? section.items[0])?.position
}
