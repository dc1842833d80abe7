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

const tagName = String.raw`(?!\d+(?![\p{L}\p{M}\p{N}_/-]))[\p{L}\p{M}\p{N}_/-]+`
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

const start = new RegExp(
  String.raw`([${[...byEmoji.keys()].join('')}])\uFE0F?|[[(] *([a-z]+) *::([^[\]()]*)([\])](?: *,(?= *(?:[[(](?:${[...byName.keys()].join('|')})::|[\r\n]|$)))?)|(?<=(?:^|\s)[*~]{0,2})#(${tagName})|(?<=^|\s)\^([a-z\d-]+)(?=[ \t]*(?:[\r\n]|$))`,
  'giu'
)
const date = /\s*(\d{1,4}[-/.]\d\d?[-/.]\d{1,4}(?:T[\d:+Z-]+)?)(?!\d)/y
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
  forms: [emoji, dataview, tag, blockId],
  scan
}

function scan(text: string, source: string): Token[] {
  const tokens: Token[] = []

  for (const match of text.matchAll(start)) {
    const token = match.index < (tokens.at(-1)?.end ?? 0) ? undefined : readToken(match, text, source)
    if (token) tokens.push(token)
  }

  // Words can follow these emoji by chance, so they count only at the end of a line, as in Obsidian Tasks.
  let limit = text.length
  let atEnd = true
  const kept = tokens.reverse().filter(({start, end, key, form}) => {
    const between = text.slice(end, limit).replaceAll(masks.field, '')
    atEnd = /^[ \t]*\\?[\r\n]/.test(between) || (atEnd && !between.trim())
    limit = start
    return atEnd || form !== emoji || !(key === 'id' || key === 'after' || key === 'onCompletion')
  })
  return kept.reverse()
}

function readToken(match: RegExpExecArray, text: string, source: string): Token | undefined {
  const [whole, symbol, name, content = '', closing = '', tagged, block] = match
  if (tagged) return toToken(tag, 'tags', match, tagged)
  if (block) return toToken(blockId, 'blockId', match, block)
  const end = match.index + whole.length

  if (name) {
    const key = byName.get(name.toLowerCase())
    if (!key || !content.trim() || text[match.index - 1] === '\\' || (whole[0] === '[') !== (closing[0] === ']')) return
    const token = toToken(
      dataview,
      key,
      match,
      content.trim(),
      closing.length + content.length - content.trimEnd().length
    )
    const value = decodeValue(unwrap(source.slice(token.inner.start, token.inner.end))).replace(/^\[\[(.*)\]\]$/, '$1')
    return {...token, value: key === 'pri' ? (toPriority(priorityWords.indexOf(value.toLowerCase())) ?? value) : value}
  }

  const key = byEmoji.get(String(symbol)) as FieldKey
  if (key === 'pri')
    return {...toToken(emoji, key, match, whole), value: String(toPriority(priorityEmoji.indexOf(String(symbol))))}
  const expression = values[key] ?? date
  expression.lastIndex = end
  const found = expression.exec(text)
  return found ? {...toToken(emoji, key, found, String(found[1])), start: match.index} : undefined
}

/** Obsidian Tasks has five priorities, and we have four. */
function toPriority(index: number): string | undefined {
  return priorityNames[Math.min(index, 3)]
}

/** A value as Obsidian Tasks reads it. */
function spell(key: FieldKey, entry: string): string | undefined {
  if (symbolsOf(key).length === 0) return
  if (key === 'recur') return toRrulePhrase(entry)
  if (key === 'assignee') return /^[\p{L}\p{N}][\p{L}\p{N} .@-]*$/u.test(entry) ? entry : undefined
  return (fields[key].date ? /^\d{4}-\d\d-\d\d$/ : /^(?!_)[\w-]+(?<!_)$/).test(entry) ? entry : undefined
}
