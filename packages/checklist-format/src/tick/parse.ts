import {defaultTitle} from '../base/constants.js'
import {createLocator, type Locator, withoutByteOrderMark} from '../base/locator.js'
import {createNamer, titleToId} from '../base/names.js'
import {checkOptions} from '../base/options.js'
import {inOrder, type TextProblem} from '../base/problems.js'
import {joinText} from '../base/text.js'
import {toChecklists} from '../json/to-json.js'
import type {Checklist} from '../json/types.js'
import {addItem, createSection, type Section} from '../model/item.js'
import {resolveModel} from '../model/resolve.js'
import {scanTick, type TickFault, type TickTask} from './scan.js'

export interface ParseTickOptions {
  /** Called for each thing that cannot be read, with its place. Default: none. */
  readonly onProblem?: ((problem: TextProblem) => void) | null | undefined
}

/** Parse Tick text. Mistakes in the text go to `onProblem`, and are never thrown. */
export function parseTick(text: string, options?: ParseTickOptions | null | undefined): Checklist[] {
  if (typeof text !== 'string') throw new TypeError(`Unexpected ${typeof text} for \`text\`, expected a string`)
  checkOptions('parseTick', options, {onProblem: 'function'})
  const source = withoutByteOrderMark(text)
  const locator = createLocator(source)
  const {entries, faults} = scanTick(source)
  const problems = faults.map((fault) => toProblem(fault, locator))
  const name = createNamer()
  const sections: Section[] = []

  for (const entry of entries) {
    if (entry.type === 'title') {
      sections.push(createSection(name(titleToId(entry.title)), entry.title || defaultTitle))
      continue
    }
    if (sections.length === 0) sections.push(createSection('', defaultTitle))
    addTask(sections.at(-1) as Section, entry, locator, problems)
  }

  // Tasks with no title get their id last, so that a title keeps the id that it would have as a Markdown heading.
  if (sections[0]) sections[0].id ||= name(titleToId(defaultTitle))
  resolveModel(sections, problems)
  const checklists = toChecklists(sections, {}, problems)
  for (const problem of inOrder(problems)) options?.onProblem?.(problem)
  return checklists
}

function addTask(section: Section, task: TickTask, locator: Locator, problems: TextProblem[]): void {
  const item = addItem(section, undefined, task, locator.position(task.start, task.end))
  item.text = joinText(task.parts.map((part) => (part.type === 'text' ? part.value : {gap: part.type})))
  item.done = task.box?.state === 'done'
  item.status = task.box?.status
  item.optional = task.optional
  item.values = task.values
  for (const part of task.parts) {
    if (part.type === 'field') item.fields.push({key: part.field.key, position: locator.position(part.start, part.end)})
    else if (part.type === 'text' && part.fault) problems.push(toProblem(part.fault, locator))
  }
}

function toProblem({ruleId, reason, start, end}: TickFault, locator: Locator): TextProblem {
  return {ruleId, reason, place: locator.position(start, end)}
}
