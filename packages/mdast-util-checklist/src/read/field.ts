import {decodeValue, type Field, matchField} from 'checklist-format/internal/fields'
import type {Link, LinkReference} from 'mdast'
import type {FindDefinition} from '../tree/blocks.js'
import type {ChecklistField} from '../tree/nodes.js'

/** Read the key and value of a field node, which another plugin may have changed. */
export function fieldOf(node: ChecklistField, definitions: FindDefinition): Field {
  const {key} = node
  const value = String(node.value ?? '')
  if (key === 'tags') return {key, value, raw: writtenAs(node)?.raw}
  if (key !== 'attach') return {key, value}
  const link = linkOf(node)
  if (link?.type === 'linkReference') return {key, value, link: definitions(link.identifier)}
  return {key, value, link: link?.type === 'link' ? link : node.data?.checklist?.link}
}

/** How a field was written, unless its key or value has changed since. */
export function writtenAs(node: ChecklistField): {source: string; raw: string} | undefined {
  const {source, token} = node.data?.checklist ?? {}
  if (token)
    return token.key === node.key && token.value === node.value
      ? {source: source ?? '', raw: escapeReferences(node.value)}
      : undefined
  const match = source === undefined ? undefined : matchField(source, 0)
  return source && match?.key === node.key && decodeValue(match.raw) === node.value
    ? {source, raw: match.raw}
    : undefined
}

/** The link of an attachment, or the node that a site generator has replaced it with. */
export function linkOf(node: ChecklistField): Link | LinkReference | undefined {
  return node.key === 'attach' ? (node.children?.[0] as Link | LinkReference | undefined) : undefined
}

/** Escape text that looks like a character reference, so that `decodeValue` returns it unchanged. */
export function escapeReferences(value: string): string {
  return value.replace(/&(?=#?\w+;)/g, '&amp;')
}
