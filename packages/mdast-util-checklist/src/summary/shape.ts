import type {List, ListItem, Paragraph, RootContent} from 'mdast'
import {isTask} from '../blocks.js'
import type {Part} from '../outline.js'
import {inlineText} from '../plain-text.js'

// A summary is known by its shape, which no wording changes: right under its heading, a line with
// counts, then a list in which each item is a fragment link with counts.

export const defaultHeading = '(checklist|tasks?) summary'

const counts = /(?<![\d/])(?:\d+\/\d+ \(\d+%\)|0\/0(?![\d/]))/
const labelled = new RegExp(`^[^:：]{1,40}[:：]\\s*${counts.source}$`)

export interface OldSummary {
  /** Of the first node after the heading. */
  index: number
  total: Paragraph | undefined
  list: List | undefined
  /** How many of the list's items are entries. The author's own items may follow them. */
  entries: number
}

/** Find the summary under a heading. A total with no list could be prose, so `isTotal` must vouch for its text. */
export function findSummary({heading, parent}: Part, isTotal: (text: string) => boolean): OldSummary {
  const siblings: RootContent[] = parent.children
  const index = heading ? siblings.indexOf(heading) + 1 : 0
  const first = siblings[index]
  const total = first?.type === 'paragraph' && looksLikeTotal(first) ? first : undefined
  const next = total && siblings[index + 1]
  const list = next?.type === 'checklist' ? next.children[0] : next?.type === 'list' ? next : undefined
  const other = list?.children.findIndex((item) => !isEntry(item)) ?? 0
  const entries = other === -1 ? (list?.children.length ?? 0) : other

  if (entries > 0) return {index, total, list, entries}
  const alone = total && (total.data?.checklist?.summary || isTotal(inlineText(total.children)))
  return {index, total: alone ? total : undefined, list: undefined, entries: 0}
}

/** Whether the first paragraph of a part is a summary, as far as can be told without the summary's options. */
export function isSummaryParagraph(paragraph: Paragraph, part: Part): boolean {
  if (!looksLikeTotal(paragraph)) return false
  const named = toExpression(defaultHeading).test(inlineText(part.heading?.children ?? []))
  return findSummary(part, (text) => isLabelledCounts(text) && (named || text.startsWith('Total:'))).total === paragraph
}

export function looksLikeTotal({children}: Paragraph): boolean {
  return isOneLine(children) && isTotalText(inlineText(children))
}

/** Counts with a few words around them. More than that, or a second sentence, is prose. */
export function isTotalText(text: string): boolean {
  const words = withoutCounts(text)
  return words !== text && words.length <= 60 && !/[.!?]\s+\p{Lu}|。./u.test(words)
}

/** Such as `Gesamt: 3/5 (60%)`. */
export function isLabelledCounts(text: string): boolean {
  return labelled.test(text)
}

export function withoutCounts(text: string): string {
  return text.replace(counts, '')
}

/** As in `mdast-util-toc`, a pattern matches the whole text, in any case. */
export function toExpression(pattern: string): RegExp {
  return new RegExp(`^(${pattern})$`, 'i')
}

/** Under an entry, an item may also be an open task (a link alone) or an assignee (counts alone). */
function isEntry(item: ListItem, nested = false): boolean {
  const [paragraph, ...rest] = item.children
  if (isTask(item) || paragraph?.type !== 'paragraph') return false
  const [first, ...others] = paragraph.children
  const linked = first?.type === 'link' && first.url.startsWith('#')
  const after = linked ? others : paragraph.children
  const counted = isOneLine(after) && counts.test(inlineText(after))
  const fits = nested ? counted || (linked && others.length === 0) : linked && counted
  return fits && rest.every((node) => node.type === 'list' && node.children.every((child) => isEntry(child, true)))
}

function isOneLine(nodes: Paragraph['children']): boolean {
  return !nodes.some((node) => node.type === 'break' || (node.type === 'text' && /[\r\n]/.test(node.value)))
}
