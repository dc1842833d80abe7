import {listAlternatives, quote} from './quote.js'

/** What an option accepts, besides `null` and `undefined`: a type, one of some strings, an array, or what passes a test. */
export type OptionCheck = keyof typeof types | readonly string[] | {arrayOf: OptionCheck} | Test

interface Test {
  test(value: unknown): boolean
  expected: string
  /** Find the first entry that is not allowed in an array or object that has passed `test`. */
  fault?(value: unknown): string | undefined
}

const types = {
  boolean: '`true` or `false`',
  string: 'a string',
  function: 'a function',
  object: 'an object',
  'string|function': 'a string or a function'
}

function toTest(check: OptionCheck): Test {
  if (typeof check === 'string')
    return {
      test: (value) => (check === 'object' ? isRecord(value) : check.includes(typeof value)),
      expected: types[check]
    }
  if ('test' in check) return check
  if (!('arrayOf' in check))
    return {test: (value) => check.includes(value as string), expected: listAlternatives(check)}
  const entry = toTest(check.arrayOf)
  return {
    test: Array.isArray,
    expected: `an array of ${entry.expected.replace(/^a string$/, 'strings')}`,
    fault: (value) => (value as unknown[]).filter((each) => !entry.test(each)).map(String)[0]
  }
}

/** Throw on an unknown option or a bad value, naming what is allowed. */
export function checkOptions(owner: string, options: unknown, checks: Readonly<Record<string, OptionCheck>>): void {
  if (options === undefined || options === null) return
  if (!isRecord(options))
    throw new TypeError(`Unexpected ${show(options)} as options of \`${owner}\`, expected an object`)

  for (const [name, value] of Object.entries(options)) {
    const check = Object.hasOwn(checks, name) && toTest(checks[name] as OptionCheck)
    if (!check)
      throw new TypeError(
        `Unexpected option ${quote(name)} of \`${owner}\`, expected ${listAlternatives(Object.keys(checks))}`
      )
    if (value === undefined || value === null) continue
    const fault = check.test(value) ? check.fault?.(value) : null
    if (fault !== undefined)
      throw new TypeError(
        `Unexpected ${fault === null ? show(value) : quote(fault)} for \`${name}\` of \`${owner}\`, expected ${check.expected}`
      )
  }
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/** Describe a value of any type for a message. */
export function show(value: unknown): string {
  if (Array.isArray(value)) return value.length > 0 ? 'array' : 'empty array'
  if (typeof value === 'string') return value ? `string ${quote(value)}` : 'empty string'
  return isRecord(value) || typeof value === 'function' ? typeof value : quote(String(value))
}
