import type {Range} from '../base/locator.js'

// The ids of spec-kit, Kiro, OpenSpec and Backlog.md, and the ways in which people list them.

export const idPattern = String.raw`(?:(?:T|CHK)\d+[a-z]?|\d+(?:\.\d+)*[a-z]?)`

const wholeId = new RegExp(`^${idPattern}$`)

export function isNumberedId(text: string): boolean {
  return wholeId.test(text)
}

/** One id or a range of ids in a text, such as `T012`, `Task 1.2` or `T012-T014`. */
export interface Mention extends Range {
  ids: string[]
  /** Whether it is only a number, and so could be a quantity or a version. */
  bare: boolean
  /** The `Task ` or `Tasks ` that it starts with, if any. */
  word: string
}

const mention = new RegExp(
  String.raw`(?<![a-zA-Z\d.-])(#|(?:[Tt]asks?|任务|任務|タスク)\s{0,3}#?)?(${idPattern})(?:(?: ?[-–—~〜～] ?|\.\.| to | through )(${idPattern}))?(?![a-zA-Z\d%]|[.:-]\d|\.[a-z]|,\d{3}(?!\d))`,
  'g'
)

/** Find all that has the shape of an id, from an offset on. */
export function findMentions(text: string, from: number): Mention[] {
  const found: Mention[] = []
  mention.lastIndex = from
  for (let match = mention.exec(text); match; match = mention.exec(text)) {
    const [whole, label, first = '', last] = match
    const start = match.index
    const bare = !label && /^\d/.test(first)
    const word = label?.replace('#', '') ?? ''
    const range = last === undefined ? [first] : expandRange(first, last)
    if (range) found.push({start, end: start + whole.length, ids: range, bare, word})
    else if (/ (?:[-–—]|to) /.test(whole)) {
      // In `T001 - 2 days` the dash starts a remark.
      mention.lastIndex = start + (label ?? '').length + first.length
      found.push({start, end: mention.lastIndex, ids: [first], bare, word})
    }
  }
  return found
}

/** `T012-T014` and `T012-14` stand for three ids, and so does `1.2-1.4`. */
function expandRange(first: string, last: string): string[] | undefined {
  const [, prefix = '', from = ''] = /^(\D*|.*\.)(\d+)$/.exec(first) ?? []
  const to = last.startsWith(prefix) ? last.slice(prefix.length) : last
  const length = from && /^\d+$/.test(to) ? Number(to) - Number(from) + 1 : 0
  if (length > 0 && length <= 100)
    return Array.from({length}, (_, index) => prefix + String(Number(from) + index).padStart(from.length, '0'))
  // Of `1.3-2.2` or `T004a-T004c`, only the two ends are known.
  const alike = first.replace(/\d+|[a-z]$/g, '') === last.replace(/\d+|[a-z]$/g, '')
  return alike && !/^\d+$/.test(first) ? [first, last] : undefined
}
