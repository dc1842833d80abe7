import {withoutFields} from 'checklist-format/internal/base'
import type {Nodes, PhrasingContent, Root, RootContent} from 'mdast'
import type {Options} from 'mdast-util-to-markdown'
import type {TextForm} from '../read/model.js'
import {asideOf} from '../tree/aside.js'
import {createDefinitions} from '../tree/blocks.js'
import {isComment, wholeText} from '../tree/host-text.js'
import {bareDirectiveText, isHidden} from '../tree/plain-text.js'
import {createSerializer} from './serialize.js'

/** The form that keeps markup. Each string stands alone, so references become inline links. */
export function createMarkdownForm(tree: Root, source: string, options?: Options): TextForm {
  const serialize = createSerializer(source, {bullet: '-', ...options})
  const definitions = createDefinitions(tree)

  function clean<Node extends Nodes>(nodes: readonly Node[]): Node[] {
    const result: Nodes[] = []
    for (const node of nodes as readonly Nodes[]) {
      const text = node.type === 'text' ? node.value : (wholeText(node) ?? bareDirectiveText(node))
      const last = result.at(-1)
      const {url, title} =
        ((node.type === 'linkReference' || node.type === 'imageReference') && definitions(node.identifier)) || {}

      const whole = wholeText(node)

      if (whole?.trim()) result.push({type: 'text', value: whole, data: {checklist: {source: whole, text: whole}}})
      else if (text !== undefined) {
        const value = text.replace(/[ \t\r\n]+/g, ' ')
        if (node.data?.checklist?.source) result.push(node)
        else if (last?.type === 'text' && !last.data) last.value += last.value.endsWith(' ') ? value.trimStart() : value
        else if (value) result.push({type: 'text', value})
      } else if (node.type === 'linkReference' && url !== undefined)
        result.push({type: 'link', url, title, children: clean(node.children)})
      else if (node.type === 'imageReference' && url !== undefined)
        result.push({type: 'image', url, title, alt: node.alt})
      else if (node.type === 'paragraph') {
        const children = clean(trimBreaks(withoutFields(node.children, isHidden)))
        if (children.length > 0) result.push({type: 'paragraph', children})
      } else if (node.type !== 'definition' && !isComment(node) && !asideOf(node)?.tooDeep) {
        result.push(
          'children' in node && node.children ? ({...node, children: clean<Nodes>(node.children)} as Nodes) : node
        )
      }
    }
    return result as Node[]
  }

  const blocks = (nodes: readonly RootContent[]): string => {
    const cleaned = clean(nodes)
    return cleaned.length > 0 ? serialize(cleaned) : ''
  }
  return {blocks, inline: (nodes) => blocks([{type: 'paragraph', children: [...nodes]}])}
}

function trimBreaks(nodes: PhrasingContent[]): PhrasingContent[] {
  const isContent = (node: PhrasingContent): boolean =>
    node.type !== 'break' && (node.type !== 'text' || node.value !== '')
  return nodes.slice(Math.max(nodes.findIndex(isContent), 0), nodes.findLastIndex(isContent) + 1)
}
