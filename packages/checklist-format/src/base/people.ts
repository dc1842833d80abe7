import {collapse} from './text.js'

/**
 * Two names are the same person when they have the same key. Case, a leading `@`, extra white space and the Unicode
 * form of accents make no difference. All code that compares or groups assignees must use this function.
 */
export function personKey(name: string): string {
  return collapse(name)
    .replace(/^@(?=.)/, '')
    .normalize()
    .toLowerCase()
}

/** Keep each person once, in the spelling that comes first. */
export function distinctPeople(names: readonly string[]): string[] {
  if (names.length < 2) return [...names]
  const people = new Map<string, string>()
  for (const name of names) if (!people.has(personKey(name))) people.set(personKey(name), name)
  return [...people.values()]
}
