import type {TextProblem} from 'checklist-format'
import {type Locator, quote} from 'checklist-format/internal/base'
import {type FieldKey, itemKeys, readField, unwrap} from 'checklist-format/internal/fields'
import {itemsIn} from 'checklist-format/internal/model'
import type {Model} from '../read/model.js'
import {ancestorsAt, isLiteral} from '../tree/ancestors.js'
import {textNodeOf} from '../tree/blocks.js'

const candidate = /\[ *([a-z]+)(?![a-z])( *(?::+|[：=]))?([^[\]]*)(\]?)/gi

/** Find the brackets in tasks that would be a field but for a typo. */
export function findSuspectFields(model: Model, source: string, locator: Locator): TextProblem[] {
  const problems: TextProblem[] = []
  const items = itemsIn(model)
  let ids: Set<string | undefined> | undefined
  const isId = (id: string): boolean => {
    ids ??= new Set(items.map((item) => item.values.id))
    return ids.has(id)
  }
  let last: unknown

  for (const item of items) {
    // Fields are not in `text`, so most tasks have no bracket there and can be skipped.
    const paragraph = item.text.includes('[') ? textNodeOf(item) : undefined
    const from = paragraph?.position?.start.offset
    // The boxes of a table row share one text, which is checked once.
    if (!paragraph || from === undefined || paragraph === last) continue
    last = paragraph

    for (const match of source.slice(from, paragraph.position?.end.offset).matchAll(candidate)) {
      const found = findTypo(match, isId)
      const start = from + match.index
      if (!found || /[\\[]/.test(source.charAt(start - 1)) || ancestorsAt(model.tree, start, start + 1).some(isLiteral))
        continue
      problems.push({
        ruleId: 'suspect-field',
        reason: `Unexpected ${quote(unwrap(found.written))} ${found.cause}, expected ${found.fix ? quote(found.fix) : '`]` after its value'}`,
        place: locator.position(start, start + found.written.length),
        expected: found.fix === undefined ? undefined : [found.fix],
        sure: found.sure
      })
    }
  }

  return problems
}

interface Typo {
  written: string
  cause: string
  fix: string | undefined
  sure?: true
}

function findTypo(
  [written, name = '', sign = '', rest = '', closed]: RegExpMatchArray,
  isId: (id: string) => boolean
): Typo | undefined {
  const spelling = name.toLowerCase()
  const key = itemKeys.get(spelling)
  const value = unwrap(rest).trim()
  const colon = sign.trim() === ':'
  if (sign.endsWith('::')) return
  if (!closed)
    return key && colon ? {written: written.trimEnd(), cause: 'with no closing bracket', fix: undefined} : undefined
  if (!value) return

  if (key) {
    const meant =
      !colon && (sign || /^\s/.test(rest)) && isReadable(key, value) && (sign || isLikelyField(spelling, value, isId))
    return meant ? {written, cause: 'with no colon', fix: `[${name}:${value}]`, sure: true} : undefined
  }

  // Many words are one typo away from a short key. So of the short keys only `due` is suggested, and only before a date.
  const near = [...itemKeys].find(
    ([known, key]) =>
      colon && isOneTypo(spelling, known) && (known.length > 4 || (known === 'due' && isReadable(key, value)))
  )
  return near && {written, cause: 'with an unknown key', fix: `[${near[0]}:${value}]`}
}

function isReadable(key: FieldKey, value: string): boolean {
  return readField({key, value}).expected === undefined
}

/** `[a note]`, `[id card]` and `[after lunch]` are English. */
function isLikelyField(spelling: string, value: string, isId: (id: string) => boolean): boolean {
  if (spelling === 'after') return isId(value)
  return spelling === 'a' ? /^\S*@\S+$/.test(value) : spelling !== 'id' && spelling !== 'tag'
}

/** Whether two words differ by one added, missing or changed letter, or by two swapped letters. */
function isOneTypo(left: string, right: string): boolean {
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
