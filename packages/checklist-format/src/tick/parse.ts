import {defaultTitle} from '../base/constants.js'
import {createLocator, withoutByteOrderMark} from '../base/locator.js'
import {createNamer, titleToId} from '../base/names.js'
import {callback, checkOptions} from '../base/options.js'
import {inOrder, type TextProblem} from '../base/problems.js'
import {gap, joinText, lineBreak} from '../base/text.js'
import {sectionsToJson} from '../json/to-json.js'
import type {Checklist} from '../json/types.js'
import {addItem, createSection, type Section} from '../model/item.js'
import {resolveModel} from '../model/resolve.js'
import {statusOf} from '../syntax/box.js'
import {scanTick, type TickFault} from './scan.js'

export interface ParseTickOptions {
  /** Called for each thing that cannot be read, with its place. Default: none. */
  readonly onProblem?: ((problem: TextProblem) => void) | null | undefined
}

/** Read Tick text. No text makes it throw. */
export function parseTick(text: string, options?: ParseTickOptions | null | undefined): Checklist[] {
  if (typeof text !== 'string') throw new TypeError(`Unexpected ${typeof text} for \`text\`, expected a string`)
  checkOptions('parseTick', options, {onProblem: callback})
  const source = withoutByteOrderMark(text)
  const locator = createLocator(source)
  const {entries, faults} = scanTick(source)
  const toProblem = ({ruleId, reason, start, end}: TickFault): TextProblem => ({
    ruleId,
    reason,
    place: locator.position(start, end)
  })
  const problems = faults.map(toProblem)
  const name = createNamer()
  const sections: Section[] = []

  for (const entry of entries) {
    if (entry.type === 'title') {
      sections.push(createSection(name(titleToId(entry.title)), entry.title || defaultTitle))
      continue
    }
    if (sections.length === 0) sections.push(createSection('', defaultTitle))
    const item = addItem(sections.at(-1) as Section, undefined, entry, locator.position(entry.start, entry.end))
    item.text = joinText(
      entry.parts.map((part) => (part.type === 'text' ? part.value : part.type === 'break' ? lineBreak : gap))
    )
    item.done = entry.box?.state === 'done'
    item.status = entry.box && statusOf(entry.box)
    item.optional = entry.optional
    item.values = entry.values
    for (const part of entry.parts) {
      if (part.type === 'field')
        item.fields.push({key: part.field.key, position: locator.position(part.start, part.end)})
      else if (part.type === 'text' && part.fault) problems.push(toProblem(part.fault))
    }
  }

  // Titles take their ids first, as headings do in Markdown.
  if (sections[0]) sections[0].id ||= name(titleToId(defaultTitle))
  resolveModel(sections, problems)
  const checklists = sectionsToJson(sections, {}, problems)
  for (const problem of inOrder(problems)) options?.onProblem?.(problem)
  return checklists
}
