import {sep} from 'node:path'

export const formats = ['markdown', 'mdx', 'json', 'tick'] as const

export type Format = (typeof formats)[number]

const extensions = new Map<string, Format>([
  ['.md', 'markdown'],
  ['.markdown', 'markdown'],
  ['.mdown', 'markdown'],
  ['.mkd', 'markdown'],
  ['.mdx', 'mdx'],
  ['.json', 'json'],
  ['.tick', 'tick']
])

export function formatOfPath(path: string): Format | undefined {
  // This runs several times for each file, and `path.extname` is slow. A name that starts with its only dot has no extension.
  const dot = path.lastIndexOf('.')
  return dot > 0 && path[dot - 1] !== '/' && path[dot - 1] !== sep
    ? extensions.get(path.slice(dot).toLowerCase())
    : undefined
}

/** The format of a text with no known extension. It is Markdown unless Markdown would find no task in it. */
export function guessFormat(text: string): Format {
  if (/^\s*(?:```json\s*|\/\/.*\s*)?(?:\[\s*)?\{\s*"/.test(text)) return 'json'
  return /^\s*-- .*\s+- /.test(text.slice(0, 1000)) && !/\[[ xX]?\]/.test(text) ? 'tick' : 'markdown'
}
