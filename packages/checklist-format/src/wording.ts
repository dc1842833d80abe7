import type {OptionCheck} from './options.js'

/** A text with `{name}` where a value goes, or a function of the values. */
export type Phrase<Name extends string = never> = string | ((values: Readonly<Record<Name, string>>) => string)

export const phrase: OptionCheck = {
  test: (value) => typeof value === 'string' || typeof value === 'function',
  expected: 'a string or a function'
}

export function say<Name extends string>(wording: Phrase<Name>, values: Readonly<Record<Name, string>>): string {
  if (typeof wording === 'function') return String(wording(values))
  return wording.replace(/\{(\w+)\}/g, (whole, name: string) =>
    Object.hasOwn(values, name) ? values[name as Name] : whole
  )
}

/** The defaults, with each phrase that is given in place of its own. */
export function withDefaults<Wording extends object>(defaults: Wording, given: object | null | undefined): Wording {
  return {
    ...defaults,
    ...Object.fromEntries(Object.entries(given ?? {}).filter(([, value]) => value !== undefined && value !== null))
  }
}
