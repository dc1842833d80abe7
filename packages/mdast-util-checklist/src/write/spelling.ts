import {formNamed} from 'checklist-format/internal/dialects'
import {decodeValue, encodeCharacter, encodeValue, formatField} from 'checklist-format/internal/fields'
import type {Text} from 'mdast'
import {writtenAs} from '../read/field.js'
import {statusOfItem} from '../read/state.js'
import type {ChecklistField, TaskNode} from '../tree/nodes.js'

export function boxOf(item: TaskNode): string {
  const status = statusOfItem(item)
  const {box, star} = item.data?.checklist ?? {}
  const state = item.checked ? 'done' : (status ?? (item.optional && box?.state === 'optional' ? 'optional' : 'open'))
  const mark = item.checked ? 'x' : status === 'in-progress' ? '/' : status === 'cancelled' ? '-' : ' '
  const source = box?.state === state ? box.source : `[${mark}]`
  return !item.optional || state === 'optional' ? source : star ? `${source}*` : `?${source}`
}

/** A field that has changed keeps its form, if that can hold its value. */
export function fieldSource(node: ChecklistField): string {
  const source = writtenAs(node)?.source
  if (source !== undefined) return source
  const value = String(node.value)
  const name = node.data?.checklist?.token?.form
  if (name === 'column') return encodeValue(value, 'markdown').replaceAll('|', '\\|')
  const form = formNamed(name)
  const spelled = form?.spell(node.key, value)
  const {source: old = '', token} = node.data?.checklist ?? {}
  // A field that shares its parentheses with others keeps its part of them.
  if (form?.labelled && spelled && token?.key === node.key)
    return old.slice(0, token.around[0]) + spelled + old.slice(old.length - token.around[1])
  return form && spelled ? form.wrap(node.key, spelled) : formatField(node.key, encodeValue(value, 'markdown'))
}

/** How to write a malformed field or a stray box, so that it is still one. */
export function flaggedSource(node: Text): string | undefined {
  const {source, text} = node.data?.checklist ?? {}
  if (text !== undefined) return text === node.value ? source : undefined
  if (source === undefined || decodeValue(source) === node.value) return source
  // A plugin has changed the text, as `remark-smartypants` does.
  return /^\[[^[\]\r\n]*\]$/.test(node.value) ? `[${encodeValue(node.value.slice(1, -1), 'markdown')}]` : undefined
}

/** Write an attachment as a link that reads the same in Markdown and in Tick text. */
export function formatAttachment(name: string, url: string, type: string | null | undefined): string {
  const encode = (value: string): string => value.replace(/[<>"\\\r\n]|&(?=#?\w+;)/g, encodeCharacter)
  const destination = /[\0-\x20()\x7F]/.test(url) ? `<${encode(url)}>` : encode(url)
  return `${formatField('attach', encodeValue(name, 'markdown'))}(${destination}${type ? ` "${encode(type)}"` : ''})`
}
