import {parseYaml} from './yaml.js'

/** What the front matter of a text says about the kind of file. */
interface Marks {
  /** Whether its words must be on no page but its own. */
  draft: boolean
  /** Whether it is a draft that may have a page of its own. */
  unlisted: boolean
  /** Whether it has the key with which the Kanban plugin for Obsidian marks its boards. */
  kanban: boolean
}

type Entry = [key: string, value: unknown]

/**
 * All that gray-matter or Hugo takes for front matter, which is more than a Markdown parser does: a fence after blank
 * lines, with a language or with no end, a JSON object, and the lines of Org mode.
 */
const forms = [
  /^\s*(?<fence>---(?!-)|\+\+\+)[ \t]*(?<language>[a-z]*)(?<content>[\s\S]*?)[\r\n][ \t]{0,3}\k<fence>/i,
  /^\s*(?<fence>---(?!-)|\+\+\+)[ \t]*(?<language>[a-z]*)(?<content>\s*(?:.+(?:\r\n?|\n|$))*)/i,
  /^\s*(?<content>\{\s*"(?:.*\}(?=[ \t]*(?:[\r\n]|$))|[\s\S]*?[\r\n]\}|[\s\S]*))/,
  /^\s*(?<language>#)(?<content>\+.*(?:\s+#\+.*)*)/
]

/** Parsing YAML is slow, so it is done only if one of the keys is there, and does not plainly have the value of a normal page. */
const markKey =
  /(?:draft|unlisted)["']?\s*[:=](?! *false\b)|publish(?:ed)?["']?\s*[:=](?! *(?:true\b|\d))|kanban-plugin/i

export function readMarks(source: string): Marks {
  const entries = readEntries(source)
  const says = (name: RegExp, word: RegExp): boolean =>
    entries.some(([key, value]) => name.test(key) && typeof value === 'string' && word.test(value))
  const yes = /^(?:true|yes|on)$/i
  const hidden = says(/^draft$/i, yes) || says(/^publish(?:ed)?$/i, /^(?:false|no|off)$/i)
  const unlisted = !hidden && says(/^unlisted$/i, yes)
  return {draft: hidden || unlisted, unlisted, kanban: entries.some(([key]) => key === 'kanban-plugin')}
}

function readEntries(source: string): Entry[] {
  const {fence, language = '', content = ''} = forms.find((form) => form.test(source))?.exec(source)?.groups ?? {}
  if (!markKey.test(content)) return []
  // In TOML, the keys after the first `[table]` belong to that table.
  if (fence === '+++' || language.toLowerCase() === 'toml')
    return guessEntries(
      content.replace(/("""|''')[\s\S]*?\1/g, '').replace(/^[ \t]*\[+[\w."' -]+\]+[ \t]*(?:#.*)?$[\s\S]*/m, ''),
      /^[ \t]*["']?([\w-]+)["']?[ \t]*[=:][ \t]*["']?(\w*)/gm
    )
  try {
    const entries = /^(?:ya?ml|json)?$/i.test(language) ? Object.entries(parseYaml(content)) : []
    if (entries.length > 0) return entries
  } catch {
    // A typo in another key must not publish a draft.
  }
  return guessEntries(content.replace(/^[ \t]*#(?!\+).*/gm, ''), /(?<![\w-])([\w-]+)["']?\s*[:=](?=\s*["']?(\w*))/g)
}

function guessEntries(content: string, entry: RegExp): Entry[] {
  return [...content.matchAll(entry)].map(([, key = '', value]) => [key, value])
}
