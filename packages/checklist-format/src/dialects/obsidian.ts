import {unwrap} from '../fields/brackets.js'
import {decodeValue} from '../fields/encoding.js'
import {priorityNames, readPriority} from '../fields/readers.js'
import {type FieldKey, fields} from '../fields/table.js'
import {toRrulePhrase} from '../recurrence/rrule-phrase.js'
import {type Dialect, type Form, masks, type Token, toToken} from '../syntax/syntax.js'

// The fields of Obsidian Tasks, as emoji and as Dataview writes them.

const symbols: ReadonlyArray<[key: FieldKey, emoji: string, dataview: string]> = [
  ['due', '📅📆🗓', 'due'],
  ['start', '🛫', 'start'],
  ['scheduled', '⏳⌛', 'scheduled'],
  ['created', '➕', 'created'],
  ['completed', '✅', 'completion'],
  ['cancelledOn', '❌', 'cancelled'],
  ['pri', '🔺⏫🔼🔽⏬', 'priority'],
  ['recur', '🔁', 'repeat'],
  ['id', '🆔', 'id'],
  ['after', '⛔', 'dependsOn'],
  ['onCompletion', '🏁', 'onCompletion'],
  ['assignee', '', 'assignee']
]
const byEmoji = new Map(symbols.flatMap(([key, all]) => [...all].map((each) => [each, key])))
const byName = new Map(symbols.map(([key, , name]) => [name.toLowerCase(), key]))
const symbolsOf = (key: FieldKey): readonly string[] => symbols.find(([each]) => each === key) ?? []
const priorityEmoji = [...String(symbolsOf('pri')[1])]
const priorityWords = ['highest', 'high', 'medium', 'low', 'lowest']
const trailing = [...new Set(byEmoji.values())]

const emoji: Form = {
  name: 'emoji',
  preferred: true,
  trailing,
  spell: (key, entry) =>
    key === 'pri'
      ? priorityEmoji[Number(readPriority(entry).value) - 1]
      : key === 'assignee'
        ? undefined
        : spell(key, entry),
  separator: (key) => (key === 'after' ? ',' : undefined),
  wrap: (key, value) => (key === 'pri' ? value : `${[...String(symbolsOf(key)[1])][0]} ${value}`)
}

const dataview: Form = {
  name: 'dataview',
  trailing,
  spell: (key, entry) => (key === 'pri' ? priorityWords[Number(readPriority(entry).value) - 1] : spell(key, entry)),
  separator: emoji.separator,
  wrap: (key, value) => `[${symbolsOf(key)[2]}:: ${value}]`
}

/** A card's date on a board of the Kanban plugin. */
const kanban: Form = {
  name: 'kanban',
  spell: (key, entry) => (key === 'due' ? spell(key, entry) : undefined),
  wrap: (_, value) => `@{${value}}`
}

const emojiOf = (...keys: FieldKey[]): string => keys.map((key) => symbolsOf(key)[1]).join('')
// A tag may hold any emoji, but ends where one starts a field, as in `#home📅 2027-03-01`.
const fieldStart = String.raw`[${emojiOf('pri')}]|[${emojiOf(...trailing.filter((key) => fields[key].date))}]\uFE0F?\s*[\d\uFFFC]|🔁\uFE0F?\s*every|[${emojiOf('id', 'after', 'onCompletion')}]\uFE0F? *\w`
const tagCharacter = String.raw`(?:[\p{L}\p{M}\p{N}_/-]|(?!${fieldStart})[\p{Extended_Pictographic}\p{Emoji_Modifier}\p{Regional_Indicator}\u200D\u{E0020}-\u{E007F}])`
// Digits alone are no tag, and `#️⃣` is one emoji.
const tagName = String.raw`(?![\uFE0F\u20E3]|\d+(?!${tagCharacter}))${tagCharacter}+`
const wholeTag = new RegExp(`^${tagName}$`, 'u')
const tag: Form = {
  name: 'tag',
  shown: true,
  preferred: true,
  spell: (key, entry) => (key === 'tags' && wholeTag.test(entry) && !/^_|_$/.test(entry) ? entry : undefined),
  wrap: (_, value) => `#${value}`
}

const blockId: Form = {
  name: 'block-id',
  trailing: ['blockId'],
  spell: (key, entry) => (key === 'blockId' && /^[a-z\d-]+$/i.test(entry) ? entry : undefined),
  wrap: (_, value) => `^${value}`
}

const allEmoji = [...byEmoji.keys()].join('')
const start = new RegExp(
  String.raw`([${allEmoji}])\uFE0F?|[[(] *([a-z]+) *::([^[\]()]*)([\])](?: *,(?= *(?:[[(](?:${[...byName.keys()].join('|')})::|[${allEmoji}\r\n]|$)))?)|(?<=(?:^|\s)[*~]{0,2})#(${tagName})|(?<=^|\s)\^([a-z\d-]+)(?=[ \t]*(?:[\r\n]|$))|(?<![\w@\\])@(?=[{\uFFFC])`,
  'giu'
)
const datePattern = String.raw`(\d{1,4}[-/.]\d\d?[-/.]\d{1,4}(?:T[\d:+Z-]+)?)`
const date = new RegExp(String.raw`\s*${datePattern}(?!\d)`, 'y')
const linkedDate = new RegExp(String.raw`\s*\[\[${datePattern}\]\]`, 'y')
const bracedDate = new RegExp(String.raw`\{${datePattern}\}`, 'y')
const values: Partial<Record<FieldKey, RegExp>> = {
  recur: /\s*(every\b(?:[, ]*(?:[a-z\d]|(?<=\d)-(?=\d))+)*)/iy,
  id: / *([\w-]+)/y,
  after: / *([\w-]+(?: *, *[\w-]+)*)/y,
  onCompletion: / *(keep|delete)\b/iy
}

export const obsidian: Dialect = {
  otherMarks: 'open',
  comment: '%%',
  literal: /\[\[[^[\]\r\n]*\]\]/g,
  stamps: true,
  // A `#tag` alone is too common to suggest this dialect.
  hint: /[📅📆🗓🛫⏳⌛➕✅❌🔺⏫🔼🔽⏬🔁🆔⛔🏁]|[[(] *\w+ *::|@\{\d/u,
  forms: [emoji, dataview, tag, blockId, kanban],
  scan
}

function scan(text: string, source: string): Token[] {
  const tokens: Token[] = []

  for (const match of text.matchAll(start)) {
    const token = match.index < (tokens.at(-1)?.end ?? 0) ? undefined : readToken(match, text, source)
    if (token) tokens.push(token)
  }

  // A card may have a date for each of the two plugins. Then the one for Obsidian Tasks counts.
  const hasDue = tokens.some(({key, form}) => key === 'due' && form !== kanban)
  return withoutStrayEmoji(hasDue ? tokens.filter(({form}) => form !== kanban) : tokens, text)
}

/** Any word can follow 🆔, ⛔ or 🏁 by chance, so these count only at the end of a line, as in Obsidian Tasks. */
function withoutStrayEmoji(tokens: readonly Token[], text: string): Token[] {
  let limit = text.length
  let atEnd = true
  const kept = tokens.toReversed().filter(({start, end, key, form}) => {
    const between = text.slice(end, limit).replaceAll(masks.field, '')
    atEnd = /^[ \t]*\\?[\r\n]/.test(between) || (atEnd && !between.trim())
    limit = start
    return atEnd || form !== emoji || !(key === 'id' || key === 'after' || key === 'onCompletion')
  })
  return kept.reverse()
}

function readToken(match: RegExpExecArray, text: string, source: string): Token | undefined {
  const [whole, symbol, name, , , tagged, block] = match
  if (tagged) return toToken(tag, 'tags', match, tagged)
  if (block) return toToken(blockId, 'blockId', match, block)
  if (name) return readDataview(match, text, source)

  const readValue = (
    form: Form,
    key: FieldKey,
    expression: RegExp,
    subject: string,
    closing = 0
  ): Token | undefined => {
    expression.lastIndex = match.index + whole.length
    const found = expression.exec(subject)
    return found ? {...toToken(form, key, found, String(found[1]), closing), start: match.index} : undefined
  }

  // Links are masked in `text`, so a date that is a link is read from `source`.
  if (!symbol) return readValue(kanban, 'due', bracedDate, text, 1) ?? readValue(kanban, 'due', linkedDate, source, 2)
  const key = byEmoji.get(symbol) as FieldKey
  if (key === 'pri')
    return {...toToken(emoji, key, match, whole), value: String(toPriority(priorityEmoji.indexOf(symbol)))}
  const expression = values[key]
  if (expression) return readValue(emoji, key, expression, text)
  return readValue(emoji, key, date, text) ?? readValue(emoji, key, linkedDate, source, 2)
}

function readDataview(match: RegExpExecArray, text: string, source: string): Token | undefined {
  const [whole, , name = '', content = '', closing = ''] = match
  const key = byName.get(name.toLowerCase())
  if (!key || !content.trim() || text[match.index - 1] === '\\' || (whole[0] === '[') !== (closing[0] === ']')) return

  const token = toToken(
    dataview,
    key,
    match,
    content.trim(),
    closing.length + content.length - content.trimEnd().length
  )
  const {start, end} = token.inner
  const written = decodeValue(unwrap(source.slice(start, end)))
  const value = written.replace(/^\[\[(.*)\]\]$/, '$1')
  if (key === 'pri') return {...token, value: toPriority(priorityWords.indexOf(value.toLowerCase())) ?? value}
  // An edit of a date keeps the link around it.
  const isLinkedDate = fields[key].date && value !== written && source.startsWith('[[', start)
  return {...token, value, ...(isLinkedDate && {inner: {start: start + 2, end: end - 2}})}
}

/** Obsidian Tasks has five priorities, and we have four. */
function toPriority(index: number): string | undefined {
  return priorityNames[Math.min(index, 3)]
}

/** Write a value so that Obsidian Tasks reads it, or return `undefined` if that is not possible. */
function spell(key: FieldKey, entry: string): string | undefined {
  if (symbolsOf(key).length === 0) return
  if (key === 'recur') return toRrulePhrase(entry)
  if (key === 'assignee') return /^[\p{L}\p{N}][\p{L}\p{N} .@-]*$/u.test(entry) ? entry : undefined
  return (fields[key].date ? /^\d{4}-\d\d-\d\d$/ : /^(?!_)[\w-]+(?<!_)$/).test(entry) ? entry : undefined
}
