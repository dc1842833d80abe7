import {collapse} from 'checklist-format/internal/base'
import {encodeValue, formatField} from 'checklist-format/internal/fields'
import {escapeTick} from 'checklist-format/internal/tick'
import type {Code, ListItem, Nodes, RootContent} from 'mdast'
import {tickToNodes} from '../features/tick/fence.js'
import {linkOf, writtenAs} from '../read/field.js'
import {leadParagraph} from '../tree/blocks.js'
import type {ChecklistField, ChecklistTitle} from '../tree/nodes.js'
import {blocksText, inlineText} from '../tree/plain-text.js'
import {boxOf, flaggedSource, formatAttachment} from './spelling.js'

/** Put the titles and lists of a `tick` fence together again. Only entries that were edited are written again. */
export function nodesToFence(nodes: readonly RootContent[]): Code {
  const entries = nodes.flatMap(entriesOf)
  let value = ''

  for (const entry of entries) {
    const {before = '', source} = entry.data?.checklist ?? {}
    const text = writeEntry(entry)
    const original =
      source &&
      tickToNodes(entry.type === 'listItem' ? source : `${source}\n- a`, () => undefined, {}).nodes.flatMap(
        entriesOf
      )[0]
    if (entry === entries[0]) value += nodes[0]?.data?.checklist?.fence?.first ? before : before.trimStart()
    else value += /^\s*[\r\n]/.test(before) ? before : `\n${before}`
    value += original && writeEntry(original) === text ? source : text
  }

  return {
    type: 'code',
    lang: 'tick',
    meta: nodes[0]?.data?.checklist?.fence?.meta,
    value: value + (nodes.at(-1)?.data?.checklist?.fence?.after ?? '')
  }
}

/** Tick text is flat, so subtasks that a plugin has added follow their task. */
function entriesOf(node: RootContent): Array<ChecklistTitle | ListItem> {
  if (node.type === 'checklistTitle') return [node]
  if (node.type === 'listItem') return [node, ...node.children.flatMap(entriesOf)]
  return node.type === 'list' ? node.children.flatMap(entriesOf) : []
}

function writeEntry(entry: ChecklistTitle | ListItem): string {
  if (entry.type === 'checklistTitle') return `-- ${collapse(inlineText(entry.children))}`
  const paragraph = leadParagraph(entry)
  const notes = collapse(blocksText(entry.children.filter((child) => child !== paragraph && child.type !== 'list')))
  return `- ${boxOf(entry)} ${writeInline(paragraph?.children ?? [])}${notes && ` ${escapeTick(notes)}`}`
}

function writeInline(nodes: readonly Nodes[]): string {
  return nodes
    .map((node) => {
      if (node.type === 'checklistField') return writeField(node)
      if (node.type === 'break') return '\\\n'
      if (node.type === 'text') return flaggedSource(node) ?? escapeTick(node.value)
      return 'children' in node ? writeInline(node.children) : escapeTick(inlineText([node]))
    })
    .join('')
}

function writeField(node: ChecklistField): string {
  const link = linkOf(node)
  if (link?.type === 'link') return formatAttachment(node.value, link.url, link.title)
  const value = String(node.value)
  return writtenAs(node)?.source ?? formatField(node.key, encodeValue(value, 'tick'))
}
