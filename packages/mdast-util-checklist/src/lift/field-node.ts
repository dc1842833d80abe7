import type {TextProblem} from 'checklist-format'
import {type Field, fields, itemKeys} from 'checklist-format/internal/fields'
import type {Link, LinkReference, Text} from 'mdast'
import type {Position} from 'unist'
import type {ChecklistField} from '../tree/nodes.js'

/** The node keeps its source only if writing the key and the value would not give the same text. */
export function createField(
  {key, value}: Field,
  source: string | undefined,
  position: Position | undefined
): ChecklistField {
  const node: ChecklistField = position
    ? {type: 'checklistField', key, value, position}
    : {type: 'checklistField', key, value}
  if (source && !isPlainField(source)) node.data = {checklist: {source}}
  return node
}

export function attachLink(field: ChecklistField, link: Link | LinkReference): ChecklistField {
  field.children = [{...link, children: [{type: 'text', value: field.value}]}]
  if (link.type === 'link')
    field.data = {checklist: {...field.data?.checklist, link: {url: link.url, title: link.title}}}
  return field
}

/** Text that a message is about. With `source`, it is written back unescaped. */
export function createFlaggedText(
  value: string,
  source: string | undefined,
  problem: TextProblem | undefined,
  position: Position | undefined
): Text {
  return {
    type: 'text',
    value,
    data: {checklist: {...(source !== undefined && {source}), ...(problem && {problems: [problem]})}},
    ...(position && {position})
  }
}

/** Whether `formatField` would write this field as it is, in any format. */
export function isPlainField(source: string): boolean {
  const name = /^\[([a-z]+):[a-zA-Z\d@.,=;-]+\]$/.exec(source)?.[1]
  const key = name !== undefined && itemKeys.get(name)
  return Boolean(key && key !== 'attach' && fields[key].spellings[0] === name)
}
