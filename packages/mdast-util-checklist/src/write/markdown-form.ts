import {withoutFields} from 'checklist-format/internal/base'
import type {Nodes, PhrasingContent, Root, RootContent} from 'mdast'
import type {Options} from 'mdast-util-to-markdown'
import type {TextForm} from '../read/model.js'
import {asideOf} from '../tree/aside.js'
import {createDefinitions, type FindDefinition} from '../tree/blocks.js'
import {isComment, wholeText, writtenValue} from '../tree/host-text.js'
import {bareDirectiveText, isHidden} from '../tree/plain-text.js'
import {createSerializer} from './serialize.js'

/** Writes the texts of tasks as Markdown. Each string is used on its own, so references become inline links. */
export function createMarkdownForm(tree: Root, source: string, options?: Options): TextForm {
  const serialize = createSerializer(source, {bullet: '-', ...options})
  const definitions = createDefinitions(tree)
  const blocks = (nodes: readonly RootContent[]): string => {
    const cleaned = clean(nodes, definitions)
    return cleaned.length > 0 ? serialize(cleaned) : ''
  }
  return {blocks, inline: (nodes) => blocks([{type: 'paragraph', children: [...nodes]}])}
}

/** Copy nodes without fields, comments and definitions, and with each run of white space as one space. */
function clean<Node extends Nodes>(nodes: readonly Node[], definitions: FindDefinition): Node[] {
  const result: Nodes[] = []
  for (const node of nodes) {
    const text = plainTextOf(node)?.replace(/[ \t\r\n]+/g, ' ')
    const last = result.at(-1)
    if (text === undefined) result.push(...cleanNode(node, definitions))
    else if (last?.type === 'text' && !last.data) last.value += last.value.endsWith(' ') ? text.trimStart() : text
    else if (text) result.push({type: 'text', value: text})
  }
  return result as Node[]
}

/** The text of a node that can be joined to the text beside it. */
function plainTextOf(node: Nodes): string | undefined {
  const whole = wholeText(node)
  if (whole !== undefined) return whole.trim() ? undefined : whole
  if (node.type !== 'text') return bareDirectiveText(node)
  return node.data?.checklist?.source ? undefined : writtenValue(node)
}

function cleanNode(node: Nodes, definitions: FindDefinition): Nodes[] {
  const whole = wholeText(node)
  if (whole !== undefined) return [{type: 'text', value: whole, data: {checklist: {source: whole, text: whole}}}]
  if (node.type === 'definition' || isComment(node) || asideOf(node)?.tooDeep) return []
  if (node.type === 'paragraph') {
    const children = clean(trimBreaks(withoutFields(node.children, isHidden)), definitions)
    return children.length > 0 ? [{type: 'paragraph', children}] : []
  }
  const inline = toInline(node, definitions)
  return [
    'children' in inline && inline.children
      ? ({...inline, children: clean<Nodes>(inline.children, definitions)} as Nodes)
      : inline
  ]
}

/** Turn a reference into a link or image that has its own URL. */
function toInline(node: Nodes, definitions: FindDefinition): Nodes {
  if (node.type !== 'linkReference' && node.type !== 'imageReference') return node
  const {url, title} = definitions(node.identifier) ?? {}
  if (url === undefined) return node
  return node.type === 'linkReference'
    ? {type: 'link', url, title, children: node.children}
    : {type: 'image', url, title, alt: node.alt}
}

function trimBreaks(nodes: PhrasingContent[]): PhrasingContent[] {
  const isContent = (node: PhrasingContent): boolean =>
    node.type !== 'break' && (node.type !== 'text' || node.value !== '')
  return nodes.slice(Math.max(nodes.findIndex(isContent), 0), nodes.findLastIndex(isContent) + 1)
}
