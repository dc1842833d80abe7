import {parseYaml} from './yaml.js'

// Questions about the front matter of a text that need no Markdown parser.

interface Block {
  language: 'yaml' | 'toml'
  content: string
}

/** Whether a text starts with front matter. Turn the parser's extension on only then: after an unclosed `---`, it reads no list at all. */
export function hasFrontMatter(source: string): boolean {
  const block = findBlock(source)
  // YAML ends at `...`. If text follows that, a later `---` is a thematic break, and closing there would hide tasks.
  return block !== undefined && (block.language === 'toml' || !/^\.\.\.[ \t]*[\r\n]\s*\S/m.test(block.content))
}

interface Marks {
  /** Whether it has `draft: true` or `publish: false`. */
  draft: boolean
  /** Whether it has the key with which the Kanban plugin for Obsidian marks its boards. */
  kanban: boolean
}

/** Parsing YAML is slow, so it is done only if one of the keys is there, and does not plainly have the value of a normal page. */
const markKey = /draft["']?\s*[:=](?! *false\b)|publish["']?\s*[:=](?! *true\b)|kanban-plugin/

/** What the YAML or TOML front matter of a text says about the kind of file. */
export function readMarks(source: string): Marks {
  const block = findBlock(source)
  const keys = block && markKey.test(block.content) ? readKeys(block) : {}
  return {
    draft: isWord(keys.draft, /^(?:true|yes|on)$/i) || isWord(keys.publish, /^(?:false|no|off)$/i),
    kanban: block?.language === 'yaml' && 'kanban-plugin' in keys
  }
}

function findBlock(source: string): Block | undefined {
  const [, fence, content = ''] =
    /^\uFEFF?(---|\+\+\+)[ \t]*(?=[\r\n])([\s\S]*?)[\r\n]\1[ \t]*(?:[\r\n]|$)/.exec(source) ?? []
  return fence ? {language: fence === '---' ? 'yaml' : 'toml', content} : undefined
}

function readKeys({language, content}: Block): Record<string, unknown> {
  // In TOML, the keys after the first `[table]` belong to that table.
  if (language === 'toml')
    return readLines(
      content.replace(/("""|''')[\s\S]*?\1/g, '').replace(/^[ \t]*\[+[\w."' -]+\]+[ \t]*(?:#.*)?$[\s\S]*/m, ''),
      tomlLine
    )
  try {
    return parseYaml(content)
  } catch {
    // A typo in another key must not publish a draft.
    return readLines(content, yamlLine)
  }
}

const yamlLine = /^["']?([\w-]+)["']?[ \t]*:[ \t]*["']?(\w*)/gm
const tomlLine = /^[ \t]*["']?([\w-]+)["']?[ \t]*=[ \t]*["']?(\w*)/gm

function readLines(content: string, line: RegExp): Record<string, unknown> {
  return Object.fromEntries([...content.matchAll(line)].map(([, key, value]) => [key, value]))
}

function isWord(value: unknown, words: RegExp): boolean {
  return typeof value === 'string' && words.test(value)
}
