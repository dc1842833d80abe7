import {slug} from 'github-slugger'

/** Make a function that makes names unique by adding `-1`, `-2` and so on, as GitHub does for anchors. */
export function createNamer(taken: Iterable<string> = []): (name: string) => string {
  const uses = new Map<string, number>()
  for (const name of taken) uses.set(name, 0)

  return (name) => {
    let result = name
    let count = uses.get(name) ?? 0
    while (uses.has(result)) result = `${name}-${++count}`
    uses.set(name, count)
    if (result !== name) uses.set(result, 0)
    return result
  }
}

/** The id of a checklist with this title, before it is made unique. */
export function titleToId(title: string): string {
  return slug(title) || 'checklist'
}
