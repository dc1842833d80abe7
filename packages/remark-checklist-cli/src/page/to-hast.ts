import type {List, ListItem, Parent} from 'mdast'
import {defaultHandlers, type Options} from 'remark-rehype'

type Handler = NonNullable<NonNullable<Options['handlers']>['root']>

/** Options of `remark-rehype` for a page that runs no code. */
export function toHastOptions(): Options {
  const stubs = new WeakMap<List, List>()
  const nothing: Handler = () => undefined
  const content: Handler = (state, node: Parent) => state.all(node as never)

  // To learn whether its list is loose, the default handler looks at all siblings of each item: minutes for a long list.
  const listItem: Handler = (state, node: ListItem, parent) => {
    const list = parent as List
    const stub = stubs.get(list) ?? {
      type: 'list',
      spread: list.spread || list.children.some((item) => item.spread),
      children: []
    }
    stubs.set(list, stub)
    return defaultHandlers.listItem(state, node, stub)
  }

  const handlers = {
    listItem,
    mdxjsEsm: nothing,
    mdxFlowExpression: nothing,
    mdxTextExpression: nothing,
    mdxJsxFlowElement: content,
    mdxJsxTextElement: content
  }
  return {allowDangerousHtml: true, handlers}
}
