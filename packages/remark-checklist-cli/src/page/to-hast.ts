import type {Root as HastRoot} from 'hast'
import type {List, ListItem, Parent, Root} from 'mdast'
import {checklistSchema} from 'rehype-checklist'
import rehypeRaw from 'rehype-raw'
import rehypeSanitize from 'rehype-sanitize'
import rehypeSlug from 'rehype-slug'
import remarkRehype, {defaultHandlers, type Options} from 'remark-rehype'
import {unified} from 'unified'

type Handler = NonNullable<NonNullable<Options['handlers']>['root']>

/** Returns a function that turns a tree with hints into sanitized HTML whose headings have ids. */
export function createConverter(): (tree: Root, source: string) => HastRoot {
  const convert = unified().use(remarkRehype, toHastOptions()).freeze()
  const parseRaw = unified().use(rehypeRaw).freeze()
  const clean = unified()
    .use(rehypeSlug)
    // The page runs no script, so there is nothing for an id to clobber, and links to headings and footnotes stay whole.
    .use(rehypeSanitize, {
      ...checklistSchema,
      clobberPrefix: '',
      strip: ['script', 'style'],
      protocols: {...checklistSchema.protocols, src: ['http', 'https', 'data']}
    })
    .freeze()

  return (tree, source) => {
    const converted = convert.runSync(tree) as HastRoot
    // Parsing the page again is slow, and only raw HTML needs it.
    return clean.runSync(source.includes('<') ? parseRaw.runSync(converted, source) : converted, source) as HastRoot
  }
}

/** Options of `remark-rehype` for a page that runs no code. */
function toHastOptions(): Options {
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
