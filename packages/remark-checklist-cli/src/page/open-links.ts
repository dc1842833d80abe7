import {randomUUID} from 'node:crypto'
import {decodePath} from 'checklist-format/internal/model'
import type {Element, ElementContent, Root} from 'hast'
import type {Position} from 'unist'
import {visitElements} from './walk.js'

/** A URL in a page that can only be resolved once all pages are known. */
export interface OpenLink {
  url: string
  /** An `attachment` wants the file itself, even if that is Markdown. */
  kind: 'link' | 'attachment' | 'source'
  place: Position | undefined
}

/** The links that were taken out of a page. In its HTML, each is replaced by its index, with `marker` on both sides. */
export interface OpenLinks {
  marker: string
  links: OpenLink[]
}

/** Replace each relative URL of a page by a placeholder, so that the page can be turned into text at once. */
export function takeLinks(tree: Root): OpenLinks {
  const marker = randomUUID()
  const links: OpenLink[] = []

  function take(url: string, kind: OpenLink['kind'], {position}: Element): string {
    if (/^(?:[a-z][a-z\d+.-]*:|\/\/|$)/i.test(url)) return url
    return `${marker}${links.push({url, kind, place: position}) - 1}${marker}`
  }

  const ids = findIds(tree)
  visitElements(tree, (node, parent) => {
    const {properties} = node
    const isAttached = parent.type === 'element' && parent.properties.dataChecklistField === 'attach'
    const {href, src, srcSet} = properties
    if (typeof href === 'string' && !(href.startsWith('#') && ids.has(decodePath(href.slice(1)))))
      properties.href = take(href, isAttached ? 'attachment' : 'link', node)
    if (typeof src === 'string') properties.src = take(src, 'source', node)
    if (srcSet)
      properties.srcSet = String(srcSet).replace(
        /([^\s,]\S*?)(,+(?=\s|$)|\s[^,]*|$)/g,
        (_, url: string, size: string) => take(url, 'source', node) + size
      )
  })
  return {marker, links}
}

/** Put a URL in place of each placeholder. */
export function fillLinks(html: string, marker: string, urls: readonly string[]): string {
  const toAttribute = (url: string): string => url.replaceAll('&', '&#x26;').replaceAll('"', '&#x22;')
  return html
    .split(marker)
    .map((part, index) => (index % 2 === 0 ? part : toAttribute(String(urls[Number(part)]))))
    .join('')
}

export interface Heading {
  id: string
  depth: number
  text: string
}

export function findHeadings(tree: Root): Heading[] {
  const textOf = (node: ElementContent): string =>
    node.type === 'text' ? node.value : node.type === 'element' ? node.children.map(textOf).join('') : ''
  const headings: Heading[] = []
  visitElements(tree, (node) => {
    if (/^h[1-6]$/.test(node.tagName) && node.properties.id)
      headings.push({id: String(node.properties.id), depth: Number(node.tagName[1]), text: textOf(node)})
  })
  return headings
}

/** Everything in a page that a fragment can name. */
export function findIds(tree: Root): Set<string> {
  const ids = new Set<string>()
  visitElements(tree, ({tagName, properties: {id, name}}) => {
    if (id !== undefined) ids.add(String(id))
    if (tagName === 'a' && name !== undefined) ids.add(String(name))
  })
  return ids
}
