import type {TextProblem} from 'checklist-format'
import {lineEnd} from 'checklist-format/internal/base'
import type {DialectName} from 'checklist-format/internal/dialects'
import {hasFrontMatter} from 'mdast-util-checklist/internal/matter'
import type {Settings} from '../base/settings.js'
import type {ProjectFile} from '../project/file.js'

/** The rules whose messages point at a box or a field. Another linter need not report the same brackets again. */
const aboutBrackets = /^(?:(?:malformed|repeated|suspect)-field|malformed-box)$/
const box = /\[.?\uFE0F?\]/u
const boxAfterBullet = /^[ \t>]*(?:[-*+]|\d+[.)])[ \t]+\[(.)\uFE0F?\]/gmu
/** The brackets that the tool of a dialect writes. We read them as text, but they are not broken links either. */
const labels: Partial<Record<DialectName, RegExp>> = {
  numbered: /\[(?:P|US-?\d+|Story)\]/g,
  obsidian: /\[\[[^[\]\r\n]+\]\]|\[![\w-]+\]/g
}

/** One byte for each offset of the text, which is `1` inside boxes, fields, the labels of a dialect, and front matter. */
export function maskSyntax(
  {sections, problems, unread}: ProjectFile,
  text: string,
  {syntax, dialects}: Settings
): Uint8Array {
  const mask = new Uint8Array(text.length)
  const cover = (place: TextProblem['place']): void =>
    void mask.fill(1, place?.start.offset ?? 0, place?.end.offset ?? 0)

  for (const owner of sections.flatMap((section) => [section, ...section.items]))
    for (const {position} of owner.fields) cover(position)
  for (const {ruleId, place} of problems) if (aboutBrackets.test(ruleId)) cover(place)
  // A line with a broken box is no task, so its fields were not read. They will be once the box is corrected.
  for (const {place} of unread) if (place) mask.fill(1, place.start.offset, lineEnd(text, place.end.offset ?? 0))

  for (const {group, position} of sections.flatMap((section) => section.items)) {
    const start = position?.start.offset ?? 0
    const match = !group && box.exec(text.slice(start, lineEnd(text, start)))
    if (match) mask.fill(1, start + match.index, start + match.index + match[0].length)
  }
  // A dialect or the config can give a box the meaning "not a task".
  for (const {index, 0: opening, 1: mark = ''} of text.matchAll(boxAfterBullet))
    if (syntax.marks.has(mark)) mask.fill(1, index, index + opening.length)
  for (const pattern of dialects?.flatMap((name) => labels[name] ?? []) ?? [])
    for (const {index, 0: label} of text.matchAll(pattern)) mask.fill(1, index, index + label.length)

  if (hasFrontMatter(text)) mask.fill(1, 0, /^(...).*[\s\S]*?^\1[ \t]*$/m.exec(text)?.[0].length ?? 0)
  return mask
}
