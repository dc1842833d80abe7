import {createLocator, type Locator} from 'checklist-format/internal/base'
import type {Data, Image, Link, Paragraph, PhrasingContent, Root, Text} from 'mdast'
import {contentRanges} from '../text/align.js'
import {pairBrackets} from '../text/brackets.js'
import {flatten} from '../text/flatten.js'
import {type Cut, splice} from '../text/splice.js'
import {holdsPhrasing, visitBlocks} from '../tree/blocks.js'
import type {HtmlData} from '../tree/nodes.js'

const wikiLink = /(!?)\[\[([^[\]\r\n\uFFF9\uFFFC]+)\]\]/g
const imageName = /\.(?:avif|bmp|gif|jpe?g|png|svg|webp)$/i
const blockId = /(?:^|\s)(\^[a-z\d-]+)$/i

/**
 * Turn Obsidian's `[[page#heading|alias]]` and `![[image]]` into links and images, and `^id` after a paragraph into its
 * anchor. The URL of a link is the name as written, which the caller must look up in the vault.
 */
export function convertWikiLinks(tree: Root, source: string): void {
  if (!source.includes('[[') && !source.includes('^')) return
  const locator = createLocator(source)

  visitBlocks(tree, (node) => {
    if (node.type === 'table') for (const row of node.children) for (const cell of row.children) convert(cell)
    else if (holdsPhrasing(node)) convert(node as Paragraph)
    if (node.type === 'paragraph') convertBlockId(node)
  })

  function convert(block: Pick<Paragraph, 'children' | 'position'>): void {
    const cuts = findWikiLinks(block, source, locator)
    if (cuts.length > 0) block.children = splice(block.children, cuts, source)
  }
}

function findWikiLinks(block: Pick<Paragraph, 'children' | 'position'>, source: string, locator: Locator): Cut[] {
  const flat = flatten(block.children, source)
  if (!flat.text.includes('[[')) return []
  const ranges = block.position ? contentRanges(source, block.position) : []
  const {indexes = [], offsets} =
    ranges.map((range) => pairBrackets(flat, source, range)).find(({offsets}) => offsets) ?? {}
  const sourceOffsets = new Map(indexes.map((index, number) => [index, offsets?.[number]]))
  const cuts: Cut[] = []

  for (const {0: whole, 1: embed = '', 2: content = '', index} of flat.text.matchAll(wikiLink)) {
    const [start, last] = [sourceOffsets.get(index + embed.length), sourceOffsets.get(index + whole.length - 1)]
    // The tree does not show escapes.
    const escaped = start !== undefined && !source.startsWith('[[', start)
    if (escaped || !content.replace(/[|#]/g, '').trim()) continue
    const position = start === undefined ? block.position : locator.position(start - embed.length, Number(last) + 1)
    cuts.push({start: index, end: index + whole.length, node: {...toNode(content, embed === '!'), position}, position})
  }
  return cuts
}

/** What is embedded but is no image, such as a note, becomes a link. */
function toNode(content: string, isEmbed: boolean): Link | Image {
  const [target = '', ...aliases] = content.split('|').map((part) => part.trim())
  const [name = '', ...headings] = target.split('#').map((part) => part.trim())
  const url = name.split('/').map(encode).join('/')

  if (isEmbed && imageName.test(name)) {
    const [, width, height] = /^(\d+)(?:x(\d+))?$/.exec(aliases.at(-1) ?? '') ?? []
    const alt = (width ? aliases.slice(0, -1) : aliases).join('|') || name
    return {type: 'image', url, alt, ...(width && {data: {hProperties: {width, height}} as Data})}
  }
  const words = aliases.join('|') || [name, ...headings].filter(Boolean).join(' > ')
  const fragment = headings.filter(Boolean).join('#')
  return {type: 'link', url: fragment ? `${url}#${encode(fragment)}` : url, children: [{type: 'text', value: words}]}
}

function encode(part: string): string {
  return encodeURIComponent(part.replace(/\p{Cs}/gu, '\uFFFD'))
}

/** The id of a task is a field by now, so this only finds those of other paragraphs. */
function convertBlockId({children}: Paragraph): void {
  const last = children.at(-1)
  const match = last?.type === 'text' && last.value.includes('^') ? blockId.exec(last.value) : undefined
  if (!match || (match.index === 0 && match[0] === match[1] && children.length > 1)) return
  const data: HtmlData = {hName: 'span', hProperties: {id: String(match[1]).toLowerCase()}}
  const words: Text = {type: 'text', value: (last as Text).value.slice(0, match.index)}
  children.splice(-1, 1, words, {type: 'text', value: '', data} as PhrasingContent)
}
