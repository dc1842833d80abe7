import {type Dialect, type Form, type Token, toToken} from '../syntax/syntax.js'
import {dependencyForms, findDependencies, findNoteDependencies} from './depends-on.js'
import {idPattern, isNumberedId} from './numbered-ids.js'

// A whole number with no `#` or `.` is a quantity, as in `3 apples`.
const leadingId = new RegExp(
  String.raw`^([\s\uFFFA]*(?:\*\*|__)?)(?=#\d|\D|\d+\.)(#?)(${idPattern})([.:]?)(?=(?:\*\*|__)?[.:]?(?:\s|$))`
)

const number: Form = {
  name: 'number',
  shown: true,
  leading: true,
  spell: (key, entry) => (key === 'id' && isNumberedId(entry) ? entry : undefined),
  wrap: (_, value) => (/^\d+[a-z]?$/.test(value) ? `#${value}` : value)
}

/** The ids and dependencies of spec-kit, OpenSpec and Backlog.md. */
export const numbered: Dialect = {
  tagged: ['in-progress', 'cancelled'],
  // spec-kit marks tasks that can run in parallel with `[P]`, and starts a line of its legend with it.
  labels: ['P'],
  hint: /^(?:T|CHK|#)?\d|epends on|依[赖賴存]/,
  forms: [number, ...dependencyForms],
  scan,
  scanNote: findNoteDependencies
}

function scan(text: string): Token[] {
  const match = leadingId.exec(text)
  if (!match) return findDependencies(text, undefined)
  const id = {...toToken(number, 'id', match, String(match[3]), match[4]?.length), start: String(match[1]).length}
  return [id, ...findDependencies(text, id)]
}
