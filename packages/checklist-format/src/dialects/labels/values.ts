import type {Range} from '../../base/locator.js'
import {isPlaceholder} from '../../fields/readers.js'

// Where the value after a label ends.

/** A date or a person. `value` differs from the text where that has an `@` or is a link. */
export interface Value extends Range {
  value: string
  /** Set for words such as `TBD`. */
  isPlaceholder?: boolean
}

const month = String.raw`(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}\.?`
const day = String.raw`\d\d?(?:st|nd|rd|th|\.)?`
const weekday = String.raw`(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6}\.?,? +)?`
const time = String.raw`(?:T\d\d:[\d:.]*\d(?:Z|[+-]\d\d:?\d\d)?|(?<=-\d\d) \d\d?:\d\d(?![\d:]| *(?:[ap]\.?m|utc|gmt|[a-z]{1,3}[st]t|[ce]et|[ecmp]d?t)\b))?`
const date = new RegExp(
  String.raw`${weekday}(?:\p{Nd}{1,4}(?:[-/.／－‐‑–]\p{Nd}{1,4}){2}${time}|\p{Nd}{4}年\p{Nd}{1,2}月\p{Nd}{1,2}日|${day}(?:-| +)(?:of +)?${month},?(?:-| +)\d{4}|${month} +${day}(?:, *| +)\d{4})(?![a-z\d]|[-/.]\d)`,
  'iuy'
)
const dateWithNoYear = new RegExp(
  String.raw`${weekday}(?:${day} (?:of )?${month}|${month} ${day}|\d\d?/\d\d?)(?![a-z\d])`,
  'iy'
)

const handle = String.raw`[\p{L}\p{N}](?:[\p{L}\p{M}\p{N}_./-]{0,60}[\p{L}\p{M}\p{N}])?`
const wholeHandle = new RegExp(`^${handle}$`, 'u')
const mention = new RegExp(String.raw`[@＠]${handle}(?![@\p{L}\p{N}])`, 'uy')
const address = /[\w.+-]{1,64}@[\w-]{1,63}(?:\.[\w-]{1,63}){1,5}/y
const link = /\[@?([^[\]\r\n]{1,60})\]\([^\s()]{1,300}\)|\[\[(?:[^[\]|\r\n]{1,200}\|)?([^[\]|\r\n]{1,60})\]\]/y
const joiner = /(?:[ \t]*[,，、/&+・][ \t]*(?:and )?|[ \t]+(?:and )?)/y

/** What ends words. A full stop does not after an initial or a title, and neither does the `;` of a character reference. */
const separator =
  /[,|()[\]<（）【】，、；｜。·•—*~\r\n\\\uFFF9\uFFFA]|(?<!&#?\w{1,32});|\s[-–/+]+\s|\s[#@^]|(?<!(?:^|[\s.])(?:\p{Lu}|Dr|Mr|Ms|Mrs))\.(?=[\s*_]|$)|_(?![\p{L}\p{N}])|\s?(?!\d)\p{Extended_Pictographic}/u
/** How many characters of a value are looked at. The limit keeps the search linear. */
const reach = 80

export function matchAt(expression: RegExp, text: string, start: number): RegExpExecArray | null {
  expression.lastIndex = start
  return expression.exec(text)
}

/** A date in a spelling that is known. With `loosely`, also a day and a month with no year. */
export function findDate(text: string, start: number, loosely = false): Value | undefined {
  const value = (matchAt(date, text, start) ?? (loosely ? matchAt(dateWithNoYear, text, start) : undefined))?.[0]
  return value ? {start, end: start + value.length, value} : undefined
}

/** The words up to the next separator, or up to `limit`. */
export function findWords(text: string, start: number, limit: number): Value | undefined {
  const rest = text.slice(start, Math.min(limit, start + reach))
  const value = rest.slice(0, separator.exec(rest)?.index).trimEnd()
  // An escape at the start says that the words are no value.
  if (!value || /^&#|\uFFFC/.test(value)) return
  return {start, end: start + value.length, value, isPlaceholder: isPlaceholder(value)}
}

/** Where a sentence goes on after a name, as in `Ana will call`. */
const sentence =
  /(?:^| +)(?:will|would|shall|should|must|can|could|to|is|are|was|has|have|needs|who|whoever|if|when|she|he|we|they|it|you|someone|anyone)(?= |$)/

/** A person or a team, up to the next separator or the rest of a sentence. */
export function findName(text: string, start: number, limit: number): Value | undefined {
  const words = findWords(text, start, limit)
  if (!words || words.isPlaceholder) return words
  const value = words.value.slice(0, sentence.exec(words.value)?.index)
  const isName =
    /^[\p{L}\p{N}]/u.test(value) &&
    !/[?!:？！：{}]/.test(words.value) &&
    value.length <= 60 &&
    value.split(/\s+/).length <= 5
  return isName ? {start, end: start + value.length, value} : undefined
}

export function isHandle(name: string): boolean {
  return wholeHandle.test(name)
}

/** A list of mentions, addresses and links. `source` has the last two, which are masked in `text`. */
export function findMentions(text: string, source: string, start: number): Value[] {
  const people: Value[] = []
  for (let at = start; ; ) {
    const isMasked = text[at] === '\uFFFC' || text === source
    const match =
      matchAt(mention, text, at) ?? (isMasked ? (matchAt(address, source, at) ?? matchAt(link, source, at)) : undefined)
    if (!match) return people
    people.push({start: at, end: at + match[0].length, value: match[1] ?? match[2] ?? match[0].replace(/^[@＠]/, '')})
    at += match[0].length
    const gap = matchAt(joiner, text, at)
    if (!gap) return people
    at += gap[0].length
  }
}
