import {decodeValue, encodeValue, formatField} from 'checklist-format/internal/fields'
import type {ListItem, Text} from 'mdast'
import {writtenAs} from '../read/field.js'
import {statusOfItem} from '../read/state.js'
import type {ChecklistField} from '../tree/nodes.js'

export function boxOf(item: ListItem): string {
  const status = statusOfItem(item)
  const cancelled = item.data?.checklist?.source?.includes('[~]') ? '~' : '-'
  const mark = item.checked ? 'x' : status === 'in-progress' ? '/' : status === 'cancelled' ? cancelled : ' '
  return `${item.optional ? '?' : ''}[${mark}]`
}

export function fieldSource(node: ChecklistField): string {
  return writtenAs(node)?.source ?? formatField(node.key, encodeValue(String(node.value), 'markdown'))
}

/** How to write a malformed field or a stray box, so that it is still one. */
export function flaggedSource(node: Text): string | undefined {
  const source = node.data?.checklist?.source
  if (source === undefined || decodeValue(source) === node.value) return source
  // A plugin has changed the text, as `remark-smartypants` does.
  return /^\[[^[\]\r\n]*\]$/.test(node.value) ? `[${encodeValue(node.value.slice(1, -1), 'markdown')}]` : undefined
}
