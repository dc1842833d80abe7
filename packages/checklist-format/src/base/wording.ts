/** A text with `{name}` where a value goes, or a function of the values. */
export type Phrase<Name extends string = never> = string | ((values: Readonly<Record<Name, string>>) => string)

/** Fill in the values of a phrase. */
export function say<Name extends string>(wording: Phrase<Name>, values: Readonly<Record<Name, string>>): string {
  if (typeof wording === 'function') return String(wording(values))
  let result = ''
  let done = 0
  for (let start = wording.indexOf('{'); start !== -1; start = wording.indexOf('{', start + 1)) {
    const end = wording.indexOf('}', start)
    const name = wording.slice(start + 1, end)
    if (end === -1 || !Object.hasOwn(values, name)) continue
    result += wording.slice(done, start) + values[name as Name]
    done = end + 1
  }
  return result + wording.slice(done)
}

/** Merge given values over defaults. A value that is `null` or `undefined` keeps its default. */
export function withDefaults<Wording extends object>(defaults: Wording, given: object | null | undefined): Wording {
  return {
    ...defaults,
    ...Object.fromEntries(Object.entries(given ?? {}).filter(([, value]) => value !== undefined && value !== null))
  }
}
