import type {Nodes, RootContent} from 'mdast'
import {gfmToMarkdown} from 'mdast-util-gfm'
import {defaultHandlers, type Handle, type Options, toMarkdown} from 'mdast-util-to-markdown'
import {inlineText} from '../tree/plain-text.js'
import {checklistToMarkdown} from './extension.js'

/**
 * Returns a function that writes blocks as GFM with no final line ending.
 * A node that no extension knows is written as it stands in `source`, or else as its text.
 */
export function createSerializer(source: string, options: Options = {}): (nodes: readonly RootContent[]) => string {
  const extensions = [gfmToMarkdown(), ...(options.extensions ?? []), checklistToMarkdown()]

  const fallback: Handle = (node: Nodes, _, state, info) => {
    const {start, end} = node.position ?? {}
    return source && start?.offset !== undefined
      ? source.slice(start.offset, end?.offset)
      : state.safe(inlineText([node]), info)
  }

  return (nodes) => {
    const handlers: Record<string, Handle> = {}
    const register = (node: Nodes): void => {
      if (!Object.hasOwn(defaultHandlers, node.type)) handlers[node.type] = fallback
      if ('children' in node) node.children?.forEach(register)
    }
    nodes.forEach(register)
    return toMarkdown(
      {type: 'root', children: [...nodes]},
      {...options, extensions: [{handlers}, ...extensions]}
    ).trimEnd()
  }
}
