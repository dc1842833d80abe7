import type {ListItem, Paragraph, PhrasingContent, RootContent} from 'mdast'
import {isTask} from '../tree/blocks.js'
import type {Part} from '../tree/outline.js'
import {headingText, inlineText} from '../tree/plain-text.js'

// What a summary looks like in any wording: a line with counts, then a list of fragment links with counts.

export const defaultHeading = '(checklist|tasks?) summary'

export const counts = /(?<![\d/])(?:\d+\/\d+\s+\(\d+%\)|0\/0(?![\d/]))/
const labelled = new RegExp(`^[^:：]{1,40}[:：]\\s*${counts.source}$`)
const standard = new RegExp(`^Total:\\s+${counts.source}$`)

/** Whether a paragraph of a part is the total of a summary, as far as can be told without the summary's options. */
export function isSummaryParagraph(paragraph: Paragraph, {heading, parent, paragraphs}: Part): boolean {
  if (!looksLikeTotal(paragraph)) return false
  if (paragraph.data?.checklist?.summary) return true
  const named = toExpression(defaultHeading).test(inlineText(heading?.children ?? []))
  const textOf = (node: Paragraph): string => inlineText(node.children)
  const siblings: RootContent[] = parent.children
  const next = siblings[siblings.indexOf(paragraph) + 1]
  const list = next?.type === 'checklist' ? next.children[0] : next
  const listed = list?.type === 'list' && list.children.some(looksLikeEntry)
  const first = paragraph === paragraphs[0]

  if (standard.test(textOf(paragraph))) return named || listed || first
  if (named && textOf(paragraph).replace(counts, '\0').startsWith('Total: \0')) return true
  // If the part also has a total in the default wording, then a total in other words was written by the author.
  return (
    (listed || (named && first && labelled.test(textOf(paragraph)))) &&
    !paragraphs.some((other) => standard.test(textOf(other)))
  )
}

export function looksLikeTotal({children}: Paragraph): boolean {
  const text = inlineText(children)
  return isTotalText(text) && (isOneLine(children) || standard.test(text))
}

export function looksLikeEntry(item: ListItem): boolean {
  const [paragraph] = item.children
  const [first, ...rest] = paragraph?.type === 'paragraph' && !isTask(item) ? paragraph.children : []
  return first?.type === 'link' && first.url.startsWith('#') && counts.test(inlineText(rest))
}

/** Whether a text is counts with a few words around them. A longer text, or one with a second sentence, is prose. */
export function isTotalText(text: string): boolean {
  const words = text.replace(counts, '')
  return words !== text && words.length <= 60 && !/[.!?]\s+\p{Lu}|。./u.test(words)
}

/** Make the test for the heading of a summary. `pattern` is the summary's option `heading`. */
export function createSummaryHeadingTest(
  pattern: string | null | undefined
): (heading: {children: PhrasingContent[]}) => boolean {
  const expression = toExpression(pattern || defaultHeading)
  return ({children}) => expression.test(headingText(children))
}

/** As in `mdast-util-toc`, a pattern matches the whole text, in any case. */
export function toExpression(pattern: string): RegExp {
  return new RegExp(`^(${pattern})$`, 'i')
}

function isOneLine(nodes: readonly PhrasingContent[]): boolean {
  return !nodes.some((node) => node.type === 'break' || (node.type === 'text' && /[\r\n]/.test(node.value)))
}
