import type {Item} from 'checklist-format/internal/model'

const wikiLink = /!?\[\[([^[\]|]*)(?:\|([^[\]]*))?\]\]/g

/** The text of a task with its wiki links as Obsidian shows them: `[[page|alias]]` as `alias`, and `[[page#heading]]` as `page > heading`. */
export function withoutWikiLinks({text, written = ''}: Item): string {
  if (!text.includes('[[')) return text
  const code = written.match(/`[^`]+`/g)?.join('\n') ?? ''
  return text.replace(wikiLink, (whole, target: string, alias: string | undefined) => {
    if (code.includes(whole)) return whole
    // After an embedded image, a number is its size.
    const isSize = whole.startsWith('!') && /^\d+(?:x\d+)?$/.test(alias ?? '')
    return (!isSize && alias?.trim()) || target.split('#').filter(Boolean).join(' > ') || whole
  })
}
