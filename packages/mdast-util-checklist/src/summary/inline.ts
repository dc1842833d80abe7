import type {PhrasingContent} from 'mdast'
import {bareDirectiveText, shownText} from '../tree/plain-text.js'

/** Inline nodes as text to match wording against. Markup is one U+FFFC, so that no match ends inside it. */
export function toLine(nodes: readonly PhrasingContent[]): string {
  return nodes.map((node) => plainOf(node) ?? '\uFFFC').join('')
}

/** The text of a node that the summary could have written as plain text. That includes an e-mail address, which parsers link. */
export function plainOf(node: PhrasingContent): string | undefined {
  if (node.type === 'text') return shownText(node)
  if (node.type === 'break') return '\n'
  if (node.type !== 'link') return bareDirectiveText(node)
  const text = toLine(node.children)
  return text && node.url.replace(/^(?:mailto:|http:\/\/(?=www))/, '') === text && text[0] !== '#' ? text : undefined
}

/** The nodes between two offsets of `toLine`. */
export function slice(nodes: readonly PhrasingContent[], from: number, to = Infinity): PhrasingContent[] {
  let end = 0
  return nodes.flatMap((node) => {
    const text = toLine([node])
    const start = end
    end += text.length
    if (start >= from && end <= to) return node
    const value = text.slice(Math.max(from - start, 0), Math.max(to - start, 0))
    return value ? {type: 'text', value} : []
  })
}
