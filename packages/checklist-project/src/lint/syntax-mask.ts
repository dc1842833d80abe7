import type {TextProblem} from 'checklist-format'
import {lineEnd, type Range} from 'checklist-format/internal/base'
import type {DialectName} from 'checklist-format/internal/dialects'
import {itemsIn} from 'checklist-format/internal/model'
import {frontMatterOf} from 'mdast-util-checklist/internal/matter'
import type {ProjectFile} from '../base/model.js'
import type {Settings} from '../base/settings.js'

/** The rules whose messages point at a box or a field. Another linter need not report the same brackets again. */
const aboutBrackets = /^(?:(?:malformed|repeated|suspect)-field|malformed-box)$/
/** The first brackets of a task are its box, which can have spaces around its mark. */
const box = /\[[^[\]]*\]/
const boxAfterBullet = /^[ \t>]*(?:[-*+]|\d+[.)])[ \t]+\[(.)\uFE0F?\]/gmu
const specKitLabel = /\[(?:P[\d.]*|US-?\d+|Story)\]/g
/** The brackets that the tool of a dialect writes. We read them as text, but they are not broken links either. */
const labels: Partial<Record<DialectName, RegExp>> = {
  numbered: specKitLabel,
  // `kiro` includes `numbered`, so a project with both kinds of files names only `kiro`.
  kiro: specKitLabel,
  obsidian: /\[\[[^[\]\r\n]+\]\]|\[![\w-]+\]/g
}

/** One byte for each offset of the text, which is `1` inside boxes, fields, the labels of a dialect, and front matter. */
export function maskSyntax(file: ProjectFile, text: string, settings: Settings): Uint8Array {
  const mask = new Uint8Array(text.length)
  const ranges = [...findFields(file, text), ...findBoxes(file, text, settings), ...findLabels(text, settings)]
  for (const {start, end} of ranges) mask.fill(1, start, end)
  mask.fill(1, 0, frontMatterOf(text).length)
  return mask
}

function findFields({sections, problems, unread}: ProjectFile, text: string): Range[] {
  const fields = sections.flatMap((section) => [section, ...section.items]).flatMap((owner) => owner.fields)
  return [
    ...fields.map(({position}) => toRange(position)),
    ...problems.filter(({ruleId}) => aboutBrackets.test(ruleId)).map(({place}) => toRange(place)),
    // A line with a broken box is no task, so its fields were not read. They will be once the box is corrected.
    ...unread.map(({place}) => toRange(place)).map(({start, end}) => ({start, end: lineEnd(text, end)}))
  ]
}

function findBoxes({sections}: ProjectFile, text: string, {syntax}: Settings): Range[] {
  const ofTasks = itemsIn({sections}).flatMap(({group, position}) => {
    const {start} = toRange(position)
    const match = !group && box.exec(text.slice(start, lineEnd(text, start)))
    return match ? rangeOfMatch(match, start) : []
  })
  // A dialect or the config can give a box the meaning "not a task".
  const others = [...text.matchAll(boxAfterBullet)].filter(([, mark = '']) => syntax.marks.has(mark))
  return [...ofTasks, ...others.map((match) => rangeOfMatch(match))]
}

function findLabels(text: string, {dialects}: Settings): Range[] {
  const patterns = dialects?.flatMap((name) => labels[name] ?? []) ?? []
  return patterns.flatMap((pattern) => [...text.matchAll(pattern)].map((match) => rangeOfMatch(match)))
}

function toRange(place: TextProblem['place']): Range {
  return {start: place?.start.offset ?? 0, end: place?.end.offset ?? 0}
}

function rangeOfMatch({index, 0: found}: RegExpExecArray, base = 0): Range {
  return {start: base + index, end: base + index + found.length}
}
