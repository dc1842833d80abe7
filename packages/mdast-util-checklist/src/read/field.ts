import {decodeValue, type Field, matchField} from 'checklist-format/internal/fields'
import type {FindDefinition} from '../tree/blocks.js'
import type {ChecklistField} from '../tree/nodes.js'

/** The field that a node stands for now. */
export function fieldOf(node: ChecklistField, definitions: FindDefinition): Field {
  const {key} = node
  const value = String(node.value ?? '')
  if (key === 'tags') return {key, value, raw: writtenAs(node)?.raw}
  if (key !== 'attach') return {key, value}
  const link = node.children?.[0]
  if (link?.type === 'linkReference') return {key, value, link: definitions(link.identifier)}
  return {key, value, link: link?.type === 'link' ? link : node.data?.checklist?.link}
}

/** How a field was written, unless its key or value has changed since. */
export function writtenAs(node: ChecklistField): {source: string; raw: string} | undefined {
  const source = node.data?.checklist?.source
  const match = source === undefined ? undefined : matchField(source, 0)
  return source && match?.key === node.key && decodeValue(match.raw) === node.value
    ? {source, raw: match.raw}
    : undefined
}
