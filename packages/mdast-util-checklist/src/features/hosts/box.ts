import {skipSpace} from 'checklist-format/internal/base'
import type {Html, ListItem, Paragraph, PhrasingContent, RootContent, Text} from 'mdast'
import type {Context} from '../../lift/context.js'
import {setAside} from '../../tree/aside.js'
import {isTask, leadParagraph} from '../../tree/blocks.js'
import {findUnreadTask} from './problems.js'
import {rangeIn, sourceText} from './source.js'

const bulletAndBox = /[ \t]*(?:[-*+]|\d+[.)])\s+(\\?\[[^\]\r\n]{1,2}\])(?=\s|$)/y

/**
 * Put a box back into the text where the parser took one that GFM would have left there.
 * Such a parser calls `[/]` and `[-]` checked, or makes a task of a box with nothing after it.
 */
export function returnBox(item: ListItem, context: Context): void {
  const {source, locator} = context
  const offset = item.position?.start.offset
  if (!isTask(item) || offset === undefined || item.data?.checklist) return
  bulletAndBox.lastIndex = offset
  const box = bulletAndBox.exec(source)?.[1]
  if (!box) return
  const end = bulletAndBox.lastIndex
  if (item.children[0]?.type !== 'paragraph') returnText(item, end, context)
  const lead = leadParagraph(item)
  const first = lead?.children[0]
  if (first && (/^\[[ \txX]\]$/.test(box) || isBefore(first, end, box))) return

  const position = locator.position(end - box.length, first ? skipSpace(source, end) : end)
  const text: Text = {type: 'text', value: box.replace(/^\\/, '') + (first ? ' ' : ''), position}
  const paragraph: Paragraph = lead ?? {type: 'paragraph', children: []}
  if (!lead) item.children.unshift(paragraph)
  paragraph.children.unshift(text)
  paragraph.position = {start: position.start, end: paragraph.position?.end ?? position.end}
  item.checked = null
}

/** Whether the box is still in the text, as it is where a plugin has set `checked` by itself. */
function isBefore(first: PhrasingContent, end: number, box: string): boolean {
  const start = first.position?.start.offset
  return first.type === 'text' ? first.value.startsWith(box) && (start ?? 0) < end : (start ?? end) < end
}

/** Old parsers start a new block after a box, so that `- [ ] 1. Set up` is a task with no text and a list in it. */
function returnText(item: ListItem, boxEnd: number, context: Context): void {
  const [block] = item.children
  const range = block && rangeIn(block, context.source)
  if (!block || !range || range.start < boxEnd || /[\r\n]/.test(context.source.slice(boxEnd, range.start))) return

  const rest: RootContent[] = []
  let inner: RootContent = block
  while (/^(?:list|listItem|blockquote)$/.test(inner.type) && 'children' in inner && inner.children?.[0]) {
    const [first, ...others]: RootContent[] = inner.children
    if (inner.type !== 'list') rest.unshift(...others)
    else if (others.length > 0) rest.unshift({...inner, children: others as ListItem[]})
    inner = first as RootContent
  }

  const {end} = rangeIn(inner, context.source) ?? range
  const words = wordsOf(inner, item, context)
  const start = (words[0]?.position ?? inner.position)?.start.offset ?? end
  const marks = sourceText({start: range.start, end: words[0] ? start : end}, context)
  const children = marks.value ? [marks, ...words] : words
  const paragraph: Paragraph = {type: 'paragraph', children, position: context.locator.position(range.start, end)}
  item.children.splice(0, 1, paragraph, ...(rest as ListItem['children']))
}

/** The inline content of a block. In HTML, that is its tags and the text between them. */
function wordsOf(block: RootContent, item: ListItem, context: Context): PhrasingContent[] {
  if (block.type === 'paragraph' || block.type === 'heading') return block.children
  const range = block.type === 'html' && rangeIn(block, context.source)
  if (!range) return []
  const problem = findUnreadTask(block, range, context)
  if (problem) {
    setAside(item, {problems: [problem]})
    return [block as Html]
  }

  return [...context.source.slice(range.start, range.end).matchAll(/(<[^>]*>)|[^<]+|</g)].map(
    ({index, 0: part, 1: tag}) => {
      const text = sourceText({start: range.start + index, end: range.start + index + part.length}, context)
      return tag ? {...text, type: 'html', value: tag} : text
    }
  )
}
