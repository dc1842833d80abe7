import type {Range} from '../../base/locator.js'
import {findDate, findMentions, findName, findWords, matchAt, type Value} from './values.js'

/** A label and its values. The range includes emphasis that holds nothing else. */
export interface Label extends Range {
  key: 'due' | 'assignee'
  values: Value[]
  /** Whether words lead up to it or go on from it, as in `The rent is due 4 March 2027` and `Owner: Ana will call`. */
  inSentence: boolean
}

const dueWords =
  'due[ _-]date|due(?: by| on)?|deadline|期限|期日|納期|締め?切り?日?|〆切|截止(?:日期|时间|時間|日)?|到期日?'
const ownerWords = 'owners?|owner\\(s\\)|assignees?|担当者?|責任者|负责人|負責人|责任人|責任人'
const label = new RegExp(
  String.raw`(?<![a-z\d@\\-])(?:(${dueWords})|${ownerWords})([*_]{0,3}[ \t]?[:：](?!:)[*_]{0,3}(?=\s)|[*_]{0,3}[ \t]?[:：](?!:)[*_]{0,3}|[*_]{0,3}(?=\s))[\s>]{0,40}[*_]{0,3}`,
  'gi'
)
export const hint = new RegExp(
  String.raw`(?:${dueWords}|${ownerWords})[*_ \t]{0,4}[:：]|(?:${dueWords})[\s>*_]+(?:[a-z.,]{3,10} ){0,2}[\d０-９]|@(?:due|done)\(`,
  'i'
)

/** What can stand before a label: a bracket, a separator, a dash, the end of a sentence or of a line, or the start of bold text. */
const opening =
  /(?:[(（[【,，、;；|｜·•—–。→]|\s[-/]+\s|\.\s|[\r\n]|\p{Extended_Pictographic}\uFE0F?)[\s>]*[*_]*$|(?:^|(?<!\b(?:[Tt]he|an?|its|our|your|their))\s)(?:\*\*|__)$/u
/** Between the labels of one list. */
const between = /[ \t]*(?:[,，、;；|｜·•—–/]|-+(?=\s)|\.(?=\s))?[\s>]*/y
/** Between names. After `owner`, unlike `owners`, a comma more often starts a remark. */
const nextName = / +[/+] +/y
const nextOfSeveral = / +[/+] +|[ \t]*[,，、][ \t]*/y

/**
 * Find the labels that have a value, in order. `written` has masks in place of code and links, and `source` has none.
 * `isNote` is whether it is a bullet below a task, where a label is expected at the start.
 */
export function findLabels(written: string, source: string, isNote = false): Label[] {
  const text = unwrapParentheses(withoutStruck(written))
  const matches = [...text.matchAll(label)]
  const limits = matches.filter(hasColonIn).map(({index}) => index)
  const labels: Label[] = []
  let next = 0

  for (const match of matches) {
    const previous = labels.at(-1)
    if (match.index < (previous?.end ?? 0)) continue
    while ((limits[next] ?? Infinity) <= match.index) next++
    const before = text.slice(Math.max(match.index - 20, 0), match.index)
    // `\[due: …]` and `[due …]` are our own field, escaped or mistyped. They get a message of their own.
    if (match[1]?.toLowerCase() === 'due' && /(?:\uFFFA|\[)$/.test(before)) continue
    const follows =
      previous !== undefined &&
      match.index - previous.end < 20 &&
      /^[\s*_]*$/.test(text.slice(previous.end, match.index))
    const isFirst = match.index < 20 && /^[\s*_\uFFFA]*$/.test(before)
    const isApart = follows || opening.test(before) || (isNote && isFirst)
    const values = findValues(match, {text, source, limit: limits[next] ?? text.length, isApart, isFirst})
    if (values.length === 0) continue
    const end = Number(values.at(-1)?.end)
    // A tag of todo.txt, such as `due:2027-03-02`, stands alone wherever it is.
    const isTag = match[0].endsWith(':')
    const goesOn = /^[*_]*(?: +(?!due\b)[\p{L}\p{N}]|[?？])/u.test(
      text.slice(end, Math.min(limits[next] ?? Infinity, end + 8))
    )
    const inSentence = !isTag && (goesOn || (!isApart && !hasColonIn(match)))
    labels.push({
      ...withEmphasis(text, match.index, end),
      key: match[1] ? 'due' : 'assignee',
      values,
      inSentence
    })
  }
  return labels
}

function hasColonIn({2: sign = ''}: RegExpExecArray): boolean {
  return /[:：]/.test(sign)
}

/** Put spaces in place of what is struck through, unless that is the whole text. */
export function withoutStruck(text: string): string {
  const rest = text.includes('~~') ? text.replace(/~~[^~]+~~/g, (whole) => ' '.repeat(whole.length)) : text
  return /[\p{L}\p{N}]/u.test(rest) ? rest : text
}

/** Inside parentheses, a value can go on in the next line. */
function unwrapParentheses(text: string): string {
  return text.replace(/[(（][^()（）]*[)）]/g, (inside) =>
    inside.replace(/[\r\n][\s>]*/g, (gap) => ' '.repeat(gap.length))
  )
}

interface Place {
  text: string
  source: string
  /** Where the next label starts. */
  limit: number
  /** Whether the label stands apart from the words before it. */
  isApart: boolean
  /** Whether it starts the text, where `Owner: sign the form` is as likely. */
  isFirst: boolean
}

function findValues(match: RegExpExecArray, place: Place): Value[] {
  const {index, 0: whole, 1: due} = match
  const {text, source, limit, isApart, isFirst} = place
  const start = index + whole.length
  const hasColon = hasColonIn(match)
  if (!due) {
    const mentions = hasColon && (isApart || isFirst) ? findMentions(text, source, start) : []
    return mentions.length > 0 || !hasColon || !isApart
      ? mentions
      : findNames(start, /^[a-z(]+s/i.test(whole.replace(/^assignee/i, 'a')), place)
  }
  // Only `due` itself counts before a date anywhere. `The deadline 2027-03-01 has moved` is a sentence.
  if (!isApart && !isFirst && !/^due/i.test(due)) return []
  const value =
    findDate(text, start) ??
    (hasColon && isApart ? findWords(text, start, limit) : findDate(text, start, isApart || hasColon))
  return value ? [value] : []
}

/** One name, or a list of them. */
function findNames(start: number, isPlural: boolean, {text, limit}: Place): Value[] {
  const names: Value[] = []
  for (let name = findName(text, start, limit); name; ) {
    if (name.isPlaceholder) return names.length > 0 ? names : [name]
    const gap = matchAt(isPlural ? nextOfSeveral : nextName, text, name.end)
    for (const {index, 0: value} of name.value.matchAll(
      isPlural ? /(?<=^| )(?!and |& )\S.*?(?= +and | +& |$)/g : /.+/g
    ))
      names.push({start: name.start + index, end: name.start + index + value.length, value})
    name = gap ? findName(text, name.end + gap[0].length, limit) : undefined
    // Several words in lower case are a remark, unless the names are like that too.
    if (name && /^\p{Lu}/u.test(String(names[0]?.value)) && /^(?!and )\p{Ll}\S* /u.test(name.value)) break
  }
  return names
}

/** Widen a range over the marks of emphasis that open or close inside it. */
function withEmphasis(text: string, start: number, end: number): Range {
  const left = /[*_]*$/.exec(text.slice(Math.max(start - 3, 0), start))?.[0].length ?? 0
  const right = /^[*_]*/.exec(text.slice(end, end + 3))?.[0].length ?? 0
  const ranges = [
    {start: start - left, end: end + right},
    {start: start - left, end},
    {start, end: end + right}
  ]
  const isBalanced = (range: Range): boolean =>
    (text.slice(range.start, range.end).match(/\*+|(?<![\p{L}\p{N}])_+|_+(?![\p{L}\p{N}])/gu)?.length ?? 0) % 2 === 0
  return ranges.find(isBalanced) ?? {start, end}
}

/** Labels that follow each other with only a separator between them. */
export function toRuns(text: string, labels: readonly Label[]): Label[][] {
  const runs: Label[][] = []
  for (const each of labels) {
    const end = runs.at(-1)?.at(-1)?.end
    if (end !== undefined && end + Number(matchAt(between, text, end)?.[0].length) === each.start)
      runs.at(-1)?.push(each)
    else runs.push([each])
  }
  return runs
}

/** The parentheses around some labels, if they hold nothing else. */
export function parenthesesAround(text: string, run: readonly Label[]): Range | undefined {
  const [start, end] = [Number(run[0]?.start), Number(run.at(-1)?.end)]
  const left = /[(（][\s>]*[*_]*$/.exec(text.slice(Math.max(start - 8, 0), start))?.[0]
  const right = /^[*_]*[\s>]*[)）]/.exec(text.slice(end, end + 8))?.[0]
  return left && right && !text.slice(start, end).includes('~~')
    ? {start: start - left.length, end: end + right.length}
    : undefined
}
