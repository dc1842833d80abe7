import type {Heading, Root, Text} from 'mdast'
import {visitBlocks} from '../tree/blocks.js'
import {hostTextOf, setHostText} from '../tree/host-text.js'
import type {HtmlData} from '../tree/nodes.js'

/** `{#id}`, also with classes after it or with the colon of MkDocs; or the comment of Docusaurus, in a file that is not read as MDX. */
const written = /[ \t]?\{(?::?[ \t]*#([^\s{}]+)(?:[ \t][^{}]*)?|\/\*[ \t]*#([^\s{}]+?)[ \t]*\*\/)\}$/

/** Give each heading that ends in `{#id}` that id. The braces stay in the tree, so that they are written back, but are in no title. */
export function liftHeadingIds(tree: Root): void {
  visitBlocks(tree, (node) => {
    const id = node.type === 'heading' && (commentIdOf(node) ?? splitOffId(node))
    if (id) node.data = {...node.data, hProperties: {...(node.data as HtmlData | undefined)?.hProperties, id}} as never
  })
}

function commentIdOf({children}: Heading): string | undefined {
  const {type, value = ''} = (children.at(-1) ?? {}) as {type?: string; value?: string}
  return type === 'mdxTextExpression' ? written.exec(`{${value.trim()}}`)?.[2] : undefined
}

function splitOffId({children}: Heading): string | undefined {
  const last = children.at(-1)
  const match = last?.type === 'text' && written.exec(last.value)
  if (!match) return
  if (!hostTextOf(last)) {
    const braces = {type: 'text', value: match[0], data: {hName: 'span', hChildren: []}} as Text
    setHostText(braces, {whole: ''})
    last.value = last.value.slice(0, match.index)
    children.push(braces)
  }
  return match[1] ?? match[2]
}
