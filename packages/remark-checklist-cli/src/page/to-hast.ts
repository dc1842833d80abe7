import type {Element, Root as HastRoot} from 'hast'
import type {List, ListItem, Parent, Root, RootContent} from 'mdast'
import {visitBlocks} from 'mdast-util-checklist/internal/tree'
import {checklistSchema} from 'rehype-checklist'
import rehypeSanitize from 'rehype-sanitize'
import rehypeSlug from 'rehype-slug'
import remarkRehype, {defaultHandlers, type Options} from 'remark-rehype'
import {unified} from 'unified'
import {parseWhereNeeded, parseWholePage} from './raw-html.js'
import {visitElements} from './walk.js'

type Handler = NonNullable<NonNullable<Options['handlers']>['root']>

const addSlugs = rehypeSlug()
// Ids get no prefix, so that links to headings and footnotes work. The one script that a page can have reads no element by its id.
const sanitize = rehypeSanitize({
  ...checklistSchema,
  clobberPrefix: '',
  strip: ['script', 'style'],
  protocols: {...checklistSchema.protocols, src: ['http', 'https', 'data']}
})

/** Turn a tree with hints into sanitized HTML whose headings have ids. */
export function toHast(tree: Root, source: string, {isMdx, shortcuts}: {isMdx: boolean; shortcuts: boolean}): HastRoot {
  const converted = convert(tree)
  // MDX has components in place of raw HTML.
  const parsed = isMdx ? converted : (shortcuts ? parseWhereNeeded : parseWholePage)(converted, source)

  // Given the whole page, `rehype-slug` takes longer to find the headings than the Markdown took to parse.
  const headings: Element[] = []
  visitElements(parsed, (node) => /^h[1-6]$/.test(node.tagName) && headings.push(node))
  addSlugs({type: 'root', children: headings})
  return sanitize(parsed)
}

function convert(tree: Root): HastRoot {
  // `remark-rehype` looks for definitions in every node, which takes a third of its time. So it is given only those, and
  // gets the page from the handler of the root.
  const definitions: RootContent[] = []
  visitBlocks(
    tree,
    (node) => (node.type === 'definition' || node.type === 'footnoteDefinition') && definitions.push(node)
  )
  const root: Handler = (state) => defaultHandlers.root(state, tree) as never
  return unified()
    .use(remarkRehype, {allowDangerousHtml: true, handlers: {...handlers, root}})
    .runSync({type: 'root', children: definitions}) as HastRoot
}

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

/** No code of an MDX file is run. A component is replaced by its content. */
const handlers = {
  listItem,
  mdxjsEsm: nothing,
  mdxFlowExpression: nothing,
  mdxTextExpression: nothing,
  mdxJsxFlowElement: content,
  mdxJsxTextElement: content
}
