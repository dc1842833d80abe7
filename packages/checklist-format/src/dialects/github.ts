import {type Dialect, type Form, toToken} from '../syntax/syntax.js'

// `@2027-02-01` is a date, and `@due(…)` a tag of TaskPaper.
const name = String.raw`(?!\d{4}[-/.]\d\d?[-/.]\d)[a-z\d](?:[\w-]|[./](?=\w))*(?<![_-])`
const wholeName = new RegExp(`^${name}$`, 'i')
const expression = new RegExp(
  String.raw`(?<![\p{L}\p{N}@/.+=\\-])@(${name})(?![(@\p{L}\p{N}]|[_-]+[@\p{L}\p{N}]|[./][a-z\d])`,
  'giu'
)

const mention: Form = {
  name: 'mention',
  shown: true,
  preferred: true,
  spell: (key, entry) => (key === 'assignee' ? wholeName.exec(entry.replace(/^@/, ''))?.[0] : undefined),
  wrap: (_, value) => `@${value}`
}

export const github: Dialect = {
  struck: true,
  hint: /(?<![\w.])@\w/,
  tagged: ['in-progress', 'cancelled'],
  forms: [mention],
  scan: (text) => [...text.matchAll(expression)].map((match) => toToken(mention, 'assignee', match, String(match[1])))
}
