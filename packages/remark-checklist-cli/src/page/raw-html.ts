import type {Element, Parents, Root, RootContent} from 'hast'
import rehypeRaw from 'rehype-raw'
import {VFile} from 'vfile'

const parse = rehypeRaw()
/** An HTML parser replaces this character, so no user's element has this id. */
const probeId = '\0'

/** Turn the raw HTML of a page into elements, by passing the whole page through an HTML parser. */
export function parseWholePage(tree: Root, source: string): Root {
  return {type: 'root', children: parseBlocks(tree.children, new VFile(source), false) as RootContent[]}
}

/**
 * Gives the same page as `parseWholePage`, but only parses the blocks that need it. The parser costs more than all other
 * steps together, and most pages have no raw HTML but comments.
 */
export function parseWhereNeeded({children: blocks}: Root, source: string): Root {
  const file = new VFile(source)
  const children: RootContent[] = []

  for (let start = 0; start < blocks.length; ) {
    const block = blocks[start] as RootContent
    if (!needsParser(block, false)) {
      children.push(block)
      start++
      continue
    }
    // An element such as `<details>` can stay open for many blocks. Doubling keeps the work linear.
    let parsed: RootContent[] | undefined
    let end = start
    for (let length = 1; !parsed; length *= 2) {
      end = start + length
      parsed = parseBlocks(blocks.slice(start, end), file, end < blocks.length)
    }
    for (const node of parsed) children.push(node)
    start = end
  }

  const result: Root = {type: 'root', children}
  tidy(result)
  return result
}

/** With `mustClose`, gives nothing if the blocks leave something open that would affect the blocks after them. */
function parseBlocks(blocks: readonly RootContent[], file: VFile, mustClose: boolean): RootContent[] | undefined {
  // The parser chooses its mode by the first tag, which must not be a stray `<td>`.
  const children = [toElement('hr'), ...blocks]
  // An unknown element closes nothing, so it ends up inside whatever is still open.
  // Text opens an unclosed `<b>` again, and a `<form>` is dropped while another is unclosed.
  const probe = {...toElement('x-probe'), children: [{type: 'text' as const, value: 'x'}, toElement('form')]}
  if (mustClose) children.push({...probe, properties: {id: probeId}})

  const parsed = parse({type: 'root', children}, file).children.slice(1)
  if (!mustClose) return parsed
  const last = parsed.pop()
  const isIntact =
    last?.type === 'element' &&
    last.properties.id === probeId &&
    last.children[0]?.type === 'text' &&
    last.children.length === 2
  return isIntact ? parsed : undefined
}

/**
 * Besides reading raw HTML, the parser takes a link out of a link, drops an empty first line of code, and spells the
 * attributes of footnotes differently.
 */
function needsParser(node: RootContent, inLink: boolean): boolean {
  if (node.type === 'raw') return !isOneComment(node.value)
  if (node.type !== 'element') return false
  const isLink = node.tagName === 'a'
  if ((isLink && inLink) || node.properties.dataFootnoteRef || node.properties.dataFootnotes) return true
  if (node.tagName === 'pre') return startsWithEmptyLine(node)
  return node.children.some((child) => needsParser(child, inLink || isLink))
}

function startsWithEmptyLine({children: [first]}: Element): boolean {
  return first?.type === 'element' ? startsWithEmptyLine(first) : first?.type === 'text' && first.value[0] === '\n'
}

/** An HTML parser also ends a comment at `<!-->`, `<!--->` and `--!>`. */
function isOneComment(html: string): boolean {
  const start = /^[ \t]*<!--(?!-?>)/.exec(html)?.[0].length
  if (start === undefined || html.includes('--!>')) return false
  const end = html.indexOf('-->', start)
  return end !== -1 && /^[ \t]*$/.test(html.slice(end + 3))
}

/** Do to the other blocks what the parser would: read comments, and join texts that follow each other. */
function tidy(parent: Parents): void {
  const children: RootContent[] = []
  function addText(value: string, node: RootContent = {type: 'text', value}): void {
    const last = children.at(-1)
    if (last?.type === 'text') children[children.length - 1] = {type: 'text', value: last.value + value}
    else if (value) children.push(node)
  }

  for (const node of parent.children) {
    if (node.type === 'text') addText(node.value, node)
    else if (node.type === 'raw') {
      addText(node.value.slice(0, node.value.indexOf('<')))
      children.push({type: 'comment', value: ''})
      addText(node.value.slice(node.value.lastIndexOf('>') + 1))
    } else {
      if (node.type === 'element') tidy(node)
      children.push(node)
    }
  }
  parent.children = children
}

function toElement(tagName: string): Element {
  return {type: 'element', tagName, properties: {}, children: []}
}
