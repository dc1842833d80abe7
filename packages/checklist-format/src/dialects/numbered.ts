import {type Dialect, type Form, type Token, toToken} from '../syntax/syntax.js'

// The ids and dependencies of spec-kit, OpenSpec and Backlog.md.

const id = String.raw`(?:(?:T|CHK)\d+[a-z]?|\d+(?:\.\d+)*[a-z]?)`
const wholeId = new RegExp(`^${id}$`)
// A bare number is a quantity.
const leading = new RegExp(
  String.raw`^([\s\uFFFA]*(?:\*\*|__)?)(?=#\d|\D|\d+\.)(#?)(${id})([.:]?)(?=(?:\*\*|__)?[.:]?(?:\s|$))`
)
const dependsOn = /\([Dd]epends on:?\s+([^()]*)\)/g

const number: Form = {
  name: 'number',
  shown: true,
  leading: true,
  spell: (key, entry) => (key === 'id' && wholeId.test(entry) ? entry : undefined),
  wrap: (_, value) => (/^\d+[a-z]?$/.test(value) ? `#${value}` : value)
}

const depends: Form = {
  name: 'depends-on',
  preferred: true,
  spell: (key, entry) => (key === 'after' && wholeId.test(entry) ? entry : undefined),
  separator: () => ', ',
  wrap: (_, value) => `(depends on ${value})`
}

export const numbered: Dialect = {tagged: ['in-progress', 'cancelled'], forms: [number, depends], scan}

function scan(text: string): Token[] {
  const first = leading.exec(text)
  const tokens: Token[] = first
    ? [{...toToken(number, 'id', first, String(first[3]), first[4]?.length), start: String(first[1]).length}]
    : []

  for (const match of text.includes('epends on') ? text.matchAll(dependsOn) : []) {
    const token = toToken(depends, 'after', match, String(match[1]), 1)
    const ids = token.value
      .split(/[\s,>&]+/)
      .filter((word) => word && word !== 'and')
      .flatMap(expand)
    // `(depends on the weather)` is English.
    if (ids.length > 0 && ids.every((each) => wholeId.test(each))) tokens.push({...token, value: ids.join(', ')})
  }

  return tokens
}

/** `T012-T014` stands for three ids. */
function expand(word: string): string[] {
  const [, prefix, from = '', to] = /^(T|CHK)(\d+)[-–]\1?(\d+)$/.exec(word) ?? []
  const length = Number(to) - Number(from) + 1
  if (!(length > 0 && length <= 100)) return [word.replace(/^#/, '')]
  return Array.from({length}, (_, index) => prefix + String(Number(from) + index).padStart(from.length, '0'))
}
