import type {TextProblem} from 'checklist-format'
import {type Locator, quote} from 'checklist-format/internal/base'
import {type FieldKey, itemKeys, readField, unwrap} from 'checklist-format/internal/fields'
import type {Model} from '../read/model.js'
import {ancestorsAt, isLiteral} from '../tree/ancestors.js'
import {textNodeOf} from '../tree/blocks.js'

const candidate = /\[ *([a-z]+)(?![a-z])( *(?::+|[：=]))?([^[\]]*)(\]?)/gi

/** The brackets in tasks that are a slip away from being a field. */
export function findSuspectFields(model: Model, source: string, locator: Locator): TextProblem[] {
  const problems: TextProblem[] = []
  const items = model.sections.flatMap((section) => section.items)
  let ids: Set<string | undefined> | undefined
  const isId = (id: string): boolean => {
    ids ??= new Set(items.map((item) => item.values.id))
    return ids.has(id)
  }
  let last: unknown

  for (const item of items) {
    // Most tasks have no bracket but those of their fields.
    const paragraph = item.text.includes('[') ? textNodeOf(item.node) : undefined
    const from = paragraph?.position?.start.offset
    // The boxes of a row share their text.
    if (!paragraph || from === undefined || paragraph === last) continue
    last = paragraph

    for (const match of source.slice(from, paragraph.position?.end.offset).matchAll(candidate)) {
      const found = judge(match, isId)
      const start = from + match.index
      if (!found || /[\\[]/.test(source.charAt(start - 1)) || ancestorsAt(model.tree, start, start + 1).some(isLiteral))
        continue
      problems.push({
        ruleId: 'suspect-field',
        reason: `Unexpected ${quote(unwrap(found.written))} ${found.cause}, expected ${found.mend ? quote(found.mend) : '`]` after its value'}`,
        place: locator.position(start, start + found.written.length),
        expected: found.mend === undefined ? undefined : [found.mend],
        sure: found.sure
      })
    }
  }

  return problems
}

interface Slip {
  written: string
  cause: string
  mend: string | undefined
  sure?: true
}

function judge(
  [written, name = '', sign = '', rest = '', closed]: RegExpMatchArray,
  isId: (id: string) => boolean
): Slip | undefined {
  const spelling = name.toLowerCase()
  const key = itemKeys.get(spelling)
  const value = unwrap(rest).trim()
  const colon = sign.trim() === ':'
  if (sign.endsWith('::')) return
  if (!closed)
    return key && colon ? {written: written.trimEnd(), cause: 'with no closing bracket', mend: undefined} : undefined
  if (!value) return

  if (key) {
    const meant =
      !colon && (sign || /^\s/.test(rest)) && isReadable(key, value) && (sign || isTelling(spelling, value, isId))
    return meant ? {written, cause: 'with no colon', mend: `[${name}:${value}]`, sure: true} : undefined
  }

  // Many words are one slip from a short key, so there the value must be a date.
  const near = [...itemKeys].find(
    ([known, key]) =>
      colon && isOneSlip(spelling, known) && (known.length > 4 || (known === 'due' && isReadable(key, value)))
  )
  return near && {written, cause: 'with an unknown key', mend: `[${near[0]}:${value}]`}
}

function isReadable(key: FieldKey, value: string): boolean {
  return readField({key, value}).expected === undefined
}

/** `[a note]`, `[id card]` and `[after lunch]` are English. */
function isTelling(spelling: string, value: string, isId: (id: string) => boolean): boolean {
  if (spelling === 'after') return isId(value)
  return spelling === 'a' ? /^\S*@\S+$/.test(value) : spelling !== 'id' && spelling !== 'tag'
}

/** One letter added, dropped or changed, or two swapped. */
function isOneSlip(left: string, right: string): boolean {
  let index = 0
  while (index < left.length && left[index] === right[index]) index++
  const [one, other] = [left.slice(index), right.slice(index)]
  return (
    one.slice(1) === other.slice(1) ||
    one.slice(1) === other ||
    one === other.slice(1) ||
    (one[0] === other[1] && one[1] === other[0] && one.slice(2) === other.slice(2))
  )
}
