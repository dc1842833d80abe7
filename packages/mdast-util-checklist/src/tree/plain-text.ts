import {collapse, joinText, type TextPart} from 'checklist-format/internal/base'
import {decodeValue} from 'checklist-format/internal/fields'
import type {Literal, Node, Nodes, Paragraph, RootContent} from 'mdast'
import {asideOf} from './aside.js'
import {hostTextOf, isComment, wholeText, writtenValue} from './host-text.js'
import type {HtmlData} from './nodes.js'

/** Inline content as plain text, without fields. */
export function inlineText(nodes: readonly Nodes[]): string {
  const parts: TextPart[] = []
  collect(nodes, parts)
  return joinText(parts)
}

/** Blocks as plain text, with a blank line between them. */
export function blocksText(nodes: readonly RootContent[]): string {
  return nodes.map(blockText).filter(Boolean).join('\n\n')
}

/** The original text of a directive that `remark-directive` made from a colon and a word, as in `10:30` or `[a:ana]`. */
export function bareDirectiveText(node: Node): string | undefined {
  if (node.type !== 'textDirective') return
  const {name, children} = node as Node & {name: string; children: unknown[]}
  return children.length === 0 ? `:${name}` : undefined
}

/** The text of a literal node. For an abbreviation this is the rendered short form, because its `value` is the long form. */
export function shownText(node: Literal): string {
  if (isComment(node)) return ''
  const [child, other] = (node.data as HtmlData | undefined)?.hChildren ?? []
  return child?.type === 'text' && !other ? child.value : writtenValue(node)
}

/** Whether a node is a comment, or a field that does not stay in the text. */
export function isHidden(node: Node): boolean {
  return isComment(node) || (node.type === 'checklistField' && !node.data?.checklist?.shown)
}

function collect(nodes: readonly Nodes[], parts: TextPart[]): void {
  for (const node of nodes) {
    const whole = wholeText(node)
    if (whole !== undefined) parts.push(whole)
    else if (node.type === 'text') parts.push(writtenValue(node))
    else if (isHidden(node)) parts.push({gap: 'field'})
    else if (node.type === 'checklistField') collect(node.children ?? [], parts)
    else if (node.type === 'break') parts.push({gap: 'break'})
    else if (node.type === 'image' || node.type === 'imageReference') parts.push(node.alt ?? '')
    else if (node.type === 'html') parts.push(/^<br[\s/>]/i.test(node.value) ? ' ' : '')
    else if (isCode(node)) continue
    else if ('value' in node) parts.push(shownText(node))
    else if ('children' in node) {
      const [before = bareDirectiveText(node) ?? '', after = ''] = hostTextOf(node)?.marks ?? []
      parts.push(before)
      collect(node.children, parts)
      parts.push(after)
    }
  }
}

function blockText(node: RootContent): string {
  if (asideOf(node)?.tooDeep || node.type === 'footnoteDefinition' || isCode(node) || isComment(node)) return ''
  if (node.type === 'html') return collapse(decodeValue(withoutTags(node.value)))
  if (node.type === 'list') return bulletLines(node.children).join('\n')
  if (node.type === 'table')
    return node.children.map((row) => row.children.map((cell) => inlineText(cell.children)).join(' | ')).join('\n')
  if (node.type === 'paragraph' || node.type === 'heading' || node.type === 'checklistTitle')
    return inlineText(node.children)
  if ('value' in node) return node.value.replace(/\r\n?/g, '\n').replace(/^\n+/, '').trimEnd()
  return 'children' in node ? blocksText(node.children) : ''
}

function bulletLines(items: readonly RootContent[]): string[] {
  return items.flatMap((item) => {
    const blocks: RootContent[] = 'children' in item ? (item.children ?? []) : []
    const own = blocks
      .filter((block) => block.type !== 'list')
      .map(blockText)
      .filter(Boolean)
      .join('\n')
    const nested = blocks.flatMap((block) => (block.type === 'list' ? bulletLines(block.children) : []))
    return own ? [`- ${own}`, ...nested] : nested
  })
}

function withoutTags(html: string): string {
  return html.replace(/<!--[\s\S]*?(?:-->|$)|<(script|style)\b[\s\S]*?(?:<\/\1>|$)|<[/!?a-z][^<>]*>/gi, '')
}

/** MDX expressions and imports are code, so like HTML tags they are not part of the text. */
function isCode(node: Node): boolean {
  return node.type === 'mdxTextExpression' || node.type === 'mdxFlowExpression' || node.type === 'mdxjsEsm'
}

export function headingText(children: Paragraph['children']): string {
  return collapse(inlineText(children))
}
