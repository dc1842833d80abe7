import type {Range} from '../base/locator.js'
import type {Form, Token} from '../syntax/syntax.js'
import {findMentions, isNumberedId, type Mention} from './numbered-ids.js'

// Dependencies as people write them: `(depends on T001)`, `…; depends on 1.2`, `（依赖 T001）`, `（T001 に依存）`, and a
// bullet such as `_Depends: 1.1_`. The ids are found first, and then the few words before and after them are tested.

/** Parentheses that hold nothing but a dependency. They leave the text. */
const parenthesized: Form = {
  name: 'depends-on',
  preferred: true,
  spell: (key, entry) => (key === 'after' && isNumberedId(entry) ? entry : undefined),
  separator: () => ', ',
  wrap: (_, value) => `(depends on ${value})`
}

/** The ids of a dependency that is part of a sentence. */
const inText: Form = {
  name: 'depends-words',
  shown: true,
  embedded: true,
  alone: parenthesized,
  spell: (key, entry) => (key === 'after' && entry.split(', ').every(isNumberedId) ? entry : undefined),
  separator: parenthesized.separator,
  wrap: (_, value) => value
}

/** The same in a bullet or paragraph below the task. */
const inNote: Form = {...inText, name: 'depends-note'}

export const dependencyForms = [parenthesized, inText, inNote]

const keyword = /depend|依[赖賴存]/i
/** How many characters before and after a list of ids are looked at. The limit keeps the search linear. */
const reach = 80

// White space includes `>`, because a line may wrap inside a block quote.
const phrase = String.raw`depends[\s>]+(?:up)?on|依[赖賴][于於]?|依存`
const label = String.raw`depends(?:[\s>]+on)?|dependenc(?:y|ies)|依[赖賴](?:[于於]|任[务務]|关系|项)?|依存(?:関係|先|タスク)?`
const filler = String.raw`[\s>*_:：]*(?:(?:both|only|the completion of|completion of)\s+)?`
const phraseBefore = new RegExp(`(?<![a-z])(?:${phrase})${filler}$`, 'i')
const labelBefore = new RegExp(
  String.raw`(?:^|[\r\n(（[;；.。|—–]|\s[*_])[\s>*_]*(?:${label})[*_]*\s*[:：]${filler}$`,
  'i'
)
const remarkBefore = new RegExp(`[(（;；]\\s*(?:${phrase})${filler}$`, 'i')
const noteStart = new RegExp(String.raw`^[\s*_]*(?:(?:${label})${filler})?$`, 'i')
const phraseAfter = /^[\s*_]*(?:の?完了)?[にへ]?依存(?!しな|せず|しませ|な[しい]|無|され|関係|性|[のを])/
const negation = /(?:\b(?:no longer|never|not|nothing(?: else)?)[\s>*_]+|(?:不再?|[无無被非]|没有|不需要?)\s*)$/i

const opening = new RegExp(String.raw`[(（]\s*(?:(?:${label}|depends\s+upon)\s*[:：]?[\s>]*)?$`, 'i')
const closing = /^[\s>]*(?:[にへ]?依存(?:する)?\s*)?[)）]/

const joiner = String.raw`(?:[\s>,，、・/+&]|and\b|[和与與及と]|および)`
const separator = new RegExp(`^${joiner}+$`)
/** Between two parts of one list, as in `**1.1**, **1.2**` and `T001 (schema), T002`. */
const interruption = new RegExp(String.raw`^[*_]*(?:\s*[(（][^()（）]*[)）])?[*_]*${joiner}+[*_]*$`)

interface Entry extends Mention {
  /** Whether emphasis or a remark stands between it and the entry before. */
  interrupted?: boolean
}

/** Ids in a row, and the text around them. */
interface List {
  mentions: Entry[]
  before: string
  after: string
}

/** Find the dependencies in the text of a task. `ownId` is the number that the text starts with. */
export function findDependencies(text: string, ownId: Token | undefined): Token[] {
  if (!keyword.test(text)) return []
  return findLists(text, ownId?.end ?? 0, (list) => {
    const token = readParentheses(list)
    if (token) return [token]
    const isAnnounced = labelBefore.test(list.before) || followsPhrase(list, ownId?.value) || precedesPhrase(list)
    // In a file that numbers its tasks `T001`, `depends on 3.11` names a version.
    return isAnnounced ? toTokens(withoutQuantities(list, !/^\D/.test(ownId?.value ?? '')), inText) : []
  })
}

/** Find the dependencies in a bullet or paragraph below a task. A sentence there may be about something else, so they
 * count only after a label, at the start, or at the start of a remark. */
export function findNoteDependencies(text: string): Token[] {
  if (!keyword.test(text)) return []
  return findLists(text, 0, (list) => {
    const startsNote = list.before.length < reach && noteStart.test(list.before)
    const isAnnounced =
      labelBefore.test(list.before) ||
      remarkBefore.test(list.before) ||
      (startsNote && (keyword.test(list.before) || phraseAfter.test(list.after)))
    return isAnnounced ? toTokens(withoutQuantities(list, true), inNote) : []
  })
}

function findLists(text: string, from: number, read: (list: List) => Token[]): Token[] {
  const mentions = findMentions(text, from)
  const tokens: Token[] = []

  for (let index = 0; index < mentions.length; ) {
    const list: Entry[] = [mentions[index++] as Mention]
    for (let next = findNext(text, mentions, index); next !== -1; next = findNext(text, mentions, index)) {
      const mention = mentions[next] as Mention
      list.push({...mention, interrupted: !separator.test(text.slice(list.at(-1)?.end, mention.start))})
      index = next + 1
    }
    const {start, end} = spanOf(list)
    const before = text.slice(Math.max(start - reach, 0), start)
    for (const token of read({mentions: list, before, after: text.slice(end, end + reach)})) tokens.push(token)
  }

  return tokens
}

/** The index of the mention that continues a list whose last one is just before `index`, or `-1`. */
function findNext(text: string, mentions: readonly Mention[], index: number): number {
  const {end} = mentions[index - 1] as Mention
  // A remark in parentheses may name ids of its own, which are passed over.
  for (let next = index; next < mentions.length && (mentions[next] as Mention).start - end < reach; next++) {
    const between = text.slice(end, mentions[next]?.start)
    if (interruption.test(between) && !keyword.test(between)) return next
  }
  return -1
}

function readParentheses({mentions, before, after}: List): Token | undefined {
  const [left, right] = [opening.exec(before)?.[0], closing.exec(after)?.[0]]
  if (!left || !right || !keyword.test(left + right) || mentions.some(({interrupted}) => interrupted)) return
  const token = toToken(mentions, parenthesized)
  return {...token, start: spanOf(mentions).start - left.length, end: token.end + right.length}
}

function followsPhrase({before}: List, ownId: string | undefined): boolean {
  const index = before.search(phraseBefore)
  if (index === -1) return false
  const words = before.slice(0, index)
  // `T005 depends on T003` is about T005, whichever task says it.
  const subject = /(?<![\w.])((?:T|CHK)\d+[a-z]?)\s+$/.exec(words)?.[1]
  return !negation.test(words) && (subject === undefined || subject === ownId)
}

/** Japanese puts the verb last. A number directly after a word, as in `Node 18 に依存`, is a version. */
function precedesPhrase({mentions, before, after}: List): boolean {
  return phraseAfter.test(after) && (!mentions[0]?.bare || /[(（;；。、][\s*_]*$/.test(before))
}

const nextWord = /^[\s>*_]*([\p{L}\p{N}]+)/u
const linkingWord =
  /^(?:for|being|because|since|so|which|to|and|but|first|complet\w+|finish\w+|land\w+|pass\w+)$|^(?:[にへ]?依存|の?完[成了])/i
const unit =
  /^(?:[kmgt]i?b|[kmg]?hz|ms|s|v|x|of|or|(?:second|minute|hour|day|week|month|year|time|million|billion|percent|core)s?)$|^(?:版|以上|[个個秒分倍])/i

/** Drop the numbers at the end of a list that count or measure the next word, as in `depends on 2 services`. */
function withoutQuantities({mentions, after}: List, numbersAreIds: boolean): Entry[] {
  const word = nextWord.exec(after)?.[1]
  const isDotted = ({ids}: Mention): boolean => String(ids[0]).includes('.')
  const last = mentions.at(-1) as Mention
  if (!last.bare) return mentions
  // In `Tasks 3 and 5`, the first word also covers the other numbers.
  if (mentions.some((each) => each.word) && !(word && unit.test(word))) return mentions
  if (numbersAreIds && (!word || linkingWord.test(word) || (isDotted(last) && !unit.test(word)))) return mentions
  const isId = (each: Mention): boolean => !each.bare || (numbersAreIds && each !== last && isDotted(each))
  return mentions.slice(0, mentions.findLastIndex(isId) + 1)
}

/** One token for each part of a list that no emphasis or remark interrupts. */
function toTokens(mentions: readonly Entry[], form: Form): Token[] {
  const parts: Mention[][] = []
  for (const mention of mentions) {
    if (parts.length === 0 || mention.interrupted) parts.push([])
    parts.at(-1)?.push(mention)
  }
  return parts.map((part) => toToken(part, form))
}

function toToken(mentions: readonly Mention[], form: Form): Token {
  // An edit replaces `inner`, and must leave the first `Task` where it is.
  const {start, end} = spanOf(mentions)
  const inner = {start: start + (mentions[0]?.word.length ?? 0), end}
  return {form, key: 'after', value: mentions.flatMap(({ids}) => ids).join(', '), ...inner, inner}
}

function spanOf(mentions: readonly Mention[]): Range {
  return {start: (mentions[0] as Mention).start, end: (mentions.at(-1) as Mention).end}
}
