import {decodePath} from 'checklist-format/internal/model'

// Paths with `/` between their parts. This package does not use Node's modules, so that it also runs in a browser.

/** The path that a path in the file `from` leads to. One that starts with `/` starts at the root. */
export function resolvePath(from: string, path: string): string {
  return normalize([...(path.startsWith('/') ? [] : from.split('/').slice(0, -1)), ...path.split('/')]).join('/')
}

/** The link from one file to another. */
export function relativePath(from: string, to: string): string {
  return relativeParts(normalize(from.split('/')).slice(0, -1), normalize(to.split('/'))).join('/')
}

/** Rewrite a relative URL of the file `from` so that it leads to the same place from the file `to`. Its spelling stays. */
export function rebaseUrl(url: string, from: string, to: string): string {
  if (!isRelativeUrl(url) || from === to) return url
  const [, path = '', rest = ''] = /^([^?#]*)(.*)$/s.exec(url) ?? []
  const [source, target] = [from, to].map((file) => normalize(file.split('/')).map(encodePart)) as [string[], string[]]
  if (!path) return relativeParts(target.slice(0, -1), source).join('/') + rest
  if (source.slice(0, -1).join('/') === target.slice(0, -1).join('/')) return url

  // A link to a folder needs no name at its end, as `../` shows.
  const isFolder = /(?:^|\/)\.{0,2}$/.test(path)
  const whole = [...normalize([...source.slice(0, -1), ...path.split('/')]), ...(isFolder ? [''] : [])]
  const parts = relativeParts(target.slice(0, -1), whole).filter(Boolean)
  const dot = parts.length > 0 && parts[0] !== '..' && (path.startsWith('./') || parts[0]?.includes(':')) ? './' : ''
  return (dot + parts.join('/') || '.') + (path.endsWith('/') ? '/' : '') + rest
}

/** A URL that starts with a template such as `{{ site.url }}` does not count. */
export function isRelativeUrl(url: string): boolean {
  return url !== '' && !/^(?:[a-z][a-z\d+.-]*:|[/{]|\$\{)/i.test(url)
}

function encodePart(part: string): string {
  return part.replace(/[ %#?()<>"'&[\]\\|]/g, (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`)
}

function relativeParts(folder: readonly string[], parts: readonly string[]): string[] {
  let same = 0
  while (
    same < folder.length &&
    same < parts.length - 1 &&
    decodePath(String(folder[same])) === decodePath(String(parts[same]))
  )
    same++
  return [...folder.slice(same).map(() => '..'), ...parts.slice(same)]
}

function normalize(parts: readonly string[]): string[] {
  const result: string[] = []
  for (const part of parts) {
    if (part === '..' && result.length > 0 && result.at(-1) !== '..') result.pop()
    else if (part && part !== '.') result.push(part)
  }
  return result
}
