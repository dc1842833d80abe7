import {collapse} from 'checklist-format/internal/base'
import type {Nodes, PhrasingContent, RootContent} from 'mdast'
import {defaultHandlers, type Handle, type Options} from 'mdast-util-to-markdown'
import {plainOf} from '../../summary/inline.js'
import {createSerializer} from '../../write/serialize.js'

/** Write nodes of a summary as Markdown. Emphasis uses the `marker` that its node has from the heading. */
export function serialize(nodes: readonly RootContent[], options?: Options): string {
  const handlers = {emphasis: withMarker('emphasis'), strong: withMarker('strong')}
  return createSerializer('', {...options, handlers})(nodes)
}

function withMarker(type: 'emphasis' | 'strong'): Handle {
  const handle: Handle = (node, parent, state, info) => {
    state.options[type] = node.marker === '_' ? '_' : '*'
    return defaultHandlers[type](node, parent, state, info)
  }
  return Object.assign(handle, {peek: () => '*'})
}

/** A string that is the same for nodes that differ only in how they are spelled or wrapped. */
export function meaningOf(nodes: readonly Nodes[]): string {
  const parts = nodes.map((node) => {
    const {type, url, ordered, value, alt, children} = node as Nodes & Record<string, never>
    return (
      plainOf(node as PhrasingContent) ??
      `<${type} ${url ?? ''}${ordered || ''}${value ?? alt ?? ''}${meaningOf(children ?? [])}>`
    )
  })
  return collapse(parts.join(''))
}
