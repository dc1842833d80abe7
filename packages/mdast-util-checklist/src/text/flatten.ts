import type {Range} from 'checklist-format/internal/base'
import type {Link, LinkReference, Node, Parent, PhrasingContent} from 'mdast'
import {hostTextOf, wholeText} from '../tree/host-text.js'
import {bareDirectiveText} from '../tree/plain-text.js'

/** Stands for a node whose content can hold no field: code, math, HTML, an image, a real link. */
export const opaque = '\uFFFC'
/** Stands for the start or end of a container that we could not write as text, such as a JSX element. */
export const boundary = '\uFFF9'

/** The inline nodes of a paragraph as one string, so that a field is found however parsers and plugins have split it. */
export interface Flat {
  text: string
  /** Parts of the source that `text` does not show. */
  holes: Range[]
  /** URLs and addresses that GFM has linked, in `text`. */
  autolinks: Range[]
  /** The source ranges of those URLs in which the parser has left character references as they are. */
  undecoded: Range[]
  /** Hard breaks, in `text`. */
  breaks: number[]
  links: Array<{index: number; node: Link | LinkReference}>
  /** The nodes of a host that `text` shows as their source, such as tags and wiki links. */
  hostNodes: Array<Range & {node: PhrasingContent}>
}

export function flatten(nodes: readonly PhrasingContent[], source: string): Flat {
  const flat: Flat = {text: '', holes: [], autolinks: [], undecoded: [], breaks: [], links: [], hostNodes: []}
  add(flat, nodes, source)
  return flat
}

/** What stands before a node's children in the flat text; `undefined` where they are not shown. */
export function markerOf(node: PhrasingContent, source: string): string | undefined {
  if (node.type === 'text' || node.type === 'checklistField' || !('children' in node)) return
  const host = hostTextOf(node)
  if (host || node.type === 'linkReference') return host?.marks?.[0]
  const start = source ? node.position?.start.offset : undefined
  const first = start === undefined ? undefined : source[start]
  if (node.type === 'emphasis') return first === '*' ? '*' : '_'
  if (node.type === 'strong') return first === '*' ? '**' : '__'
  if (node.type === 'delete') return start !== undefined && source[start + 1] !== '~' ? '~' : '~~'
  if (node.type === 'link')
    return (first === undefined ? showsItsUrl(node) : first !== '[' && first !== '<') ? '' : undefined
  const other = node as Parent
  return other.type === 'textDirective' || 'value' in other || other.children.length === 0 ? undefined : boundary
}

/** What stands after the children of a node that has `marker` before them. */
export function closerOf(node: PhrasingContent, marker: string): string {
  return hostTextOf(node)?.marks?.[1] ?? marker
}

/** What stands for a node whose children are not shown. */
export function leafText(node: PhrasingContent): string {
  const whole = wholeText(node)
  if (whole !== undefined) return whole
  return node.type === 'text' ? node.value : node.type === 'break' ? '\n' : (bareDirectiveText(node) ?? opaque)
}

function add(flat: Flat, nodes: readonly PhrasingContent[], source: string): void {
  for (const node of nodes) {
    const marker = markerOf(node, source)
    if (marker === undefined) addLeaf(flat, node)
    else addParent(flat, node, marker, source)
  }
}

function addLeaf(flat: Flat, node: PhrasingContent): void {
  const start = flat.text.length
  flat.text += leafText(node)
  if (wholeText(node) !== undefined) flat.hostNodes.push({start, end: flat.text.length, node})
  else if (node.type !== 'text') {
    if (node.type === 'break') flat.breaks.push(start)
    if (node.type === 'link' || node.type === 'linkReference') flat.links.push({index: start, node})
    addHole(flat, node.position?.start.offset, node.position?.end.offset)
  }
}

function addParent(flat: Flat, node: PhrasingContent, marker: string, source: string): void {
  const start = flat.text.length
  const {children} = node as Node & {children: PhrasingContent[]}
  if (marker === boundary) addHole(flat, node.position?.start.offset, children[0]?.position?.start.offset)
  flat.text += marker
  add(flat, children, source)
  flat.text += closerOf(node, marker)
  if (marker === boundary) addHole(flat, children.at(-1)?.position?.end.offset, node.position?.end.offset)
  if (node.type !== 'link') return

  flat.autolinks.push({start, end: flat.text.length})
  const from = node.position?.start.offset
  const url = children[0]?.type === 'text' ? children[0].value : ''
  if (from !== undefined && url.includes('&') && source.startsWith(url, from))
    flat.undecoded.push({start: from, end: from + url.length})
}

function addHole(flat: Flat, start: number | undefined, end: number | undefined): void {
  if (start !== undefined && end !== undefined) flat.holes.push({start, end})
}

export function showsItsUrl({children, url}: Link): boolean {
  const [text] = children
  return (
    children.length === 1 &&
    text?.type === 'text' &&
    ['', 'mailto:', 'http://'].some((scheme) => url === scheme + text.value)
  )
}

/** How many characters a node has in the flat text. */
export function widthOf(node: PhrasingContent, source: string): number {
  const marker = markerOf(node, source)
  if (marker === undefined) return leafText(node).length
  let width = marker.length + closerOf(node, marker).length
  for (const child of (node as Parent).children as PhrasingContent[]) width += widthOf(child, source)
  return width
}
