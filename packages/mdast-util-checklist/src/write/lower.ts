import {encodeCharacter} from 'checklist-format/internal/fields'
import type {List, ListItem, Literal, Paragraph, PhrasingContent, RootContent, Table, TableCell, Text} from 'mdast'
import type {Options} from 'mdast-util-to-markdown'
import {linkOf, writtenAs} from '../read/field.js'
import {asideOf} from '../tree/aside.js'
import {isContainer, isTask, isTaskTable, leadParagraph} from '../tree/blocks.js'
import type {ChecklistField} from '../tree/nodes.js'
import {inlineText} from '../tree/plain-text.js'
import {nodesToFence} from './fence.js'
import {boxOf, fieldSource, flaggedSource} from './spelling.js'

/** The type of a node whose value is written with no escapes. */
export const verbatim = 'checklistVerbatim'
/** The type of a list under a `-- Title` line, which must have `-` bullets. */
export const tickList = 'checklistTickList'

/**
 * Copy blocks with our nodes turned into ones that the usual handlers write correctly.
 * So nothing depends on whose handler for `listItem` or `paragraph` was added last.
 */
export function lower(nodes: readonly RootContent[], options: Options): RootContent[] {
  const flat = nodes.flatMap((node): RootContent[] => (node.type === 'checklist' ? node.children : [node]))
  const result: RootContent[] = []

  for (let index = 0; index < flat.length; index++) {
    const node = flat[index] as RootContent
    if (node.data?.checklist?.fence) {
      const start = index
      while (flat[index + 1]?.data?.checklist?.fence?.first === false) index++
      result.push(nodesToFence(flat.slice(start, index + 1)))
    } else if (node.type === 'list' && !asideOf(node)) {
      const titled = result.at(-1)?.type === 'checklistTitle'
      const list = lowerList(node, titled, options)
      result.push(titled && !list.ordered ? ({...list, type: tickList} as unknown as List) : list)
    } else if (isTaskTable(node)) result.push(lowerTable(node, options))
    else if (node.type === 'paragraph' && !asideOf(node)?.tooDeep) result.push(lowerParagraph(node, '', options))
    else result.push(isContainer(node) ? ({...node, children: lower(node.children, options)} as RootContent) : node)
  }

  return result
}

function lowerList(list: List, titled: boolean, options: Options): List {
  // Adding a box before `[x]text` would hide that mistake. But an item with no box stays a task only under a title, or
  // beside an item that has one.
  const staysBare = (item: ListItem): boolean =>
    item.data?.checklist?.glued === true && boxOf(item).endsWith('[ ]') && !item.optional
  const hasBox = titled || list.children.some((item) => isTask(item) && !staysBare(item))

  const children = list.children.map((item): ListItem => {
    if (!isTask(item)) return {...item, children: lower(item.children, options) as ListItem['children']}
    const lead = leadParagraph(item)
    const index = lead ? item.children.indexOf(lead) : 0
    const paragraph = lowerParagraph(
      lead ?? {type: 'paragraph', children: []},
      hasBox && staysBare(item) ? '' : `${boxOf(item)} `,
      options
    )
    const rest = lower(item.children.slice(lead ? index + 1 : 0), options) as ListItem['children']
    // Definitions go last, as a blank line between them and the box would end the task.
    return {...item, checked: null, children: [paragraph, ...rest, ...item.children.slice(0, index)]}
  })

  return {...list, children}
}

function lowerTable(table: Table, options: Options): Table {
  const lowerCell = (cell: TableCell): TableCell => ({
    ...cell,
    children:
      typeof cell.checked === 'boolean'
        ? [toVerbatim(boxOf(cell))]
        : lowerPhrasing(cell.children, findMarkers(cell.children, options))
  })
  return {...table, children: table.children.map((row) => ({...row, children: row.children.map(lowerCell)}))}
}

function lowerParagraph(paragraph: Paragraph, box: string, options: Options): Paragraph {
  const written = asideOf(paragraph)?.written
  const nodes = written && written.text === inlineText(paragraph.children) ? written.children : paragraph.children
  const children = lowerPhrasing(nodes, findMarkers(nodes, options))
  const [first, second] = children

  if (box)
    children.unshift(toVerbatim(children.some((node) => node.type !== 'text' || node.value) ? box : `${box}&#x20;`))
  // A paragraph that starts with `[…]:` would be parsed as a link definition.
  else if (first?.type === (verbatim as string) && second?.type === 'text' && second.value.startsWith(':')) {
    children.splice(1, 1, toVerbatim('\\:'), {type: 'text', value: second.value.slice(1)})
  }

  return {...paragraph, children}
}

/** `markers` are the characters of emphasis and code that the paragraph uses. */
function lowerPhrasing(nodes: readonly PhrasingContent[], markers: string): PhrasingContent[] {
  return nodes.flatMap((node): PhrasingContent | PhrasingContent[] => {
    if (node.type === 'checklistField') return lowerField(node, markers)
    if (node.type === 'text') return lowerText(node, markers)
    return 'children' in node ? ({...node, children: lowerPhrasing(node.children, markers)} as PhrasingContent) : node
  })
}

function lowerField(node: ChecklistField, markers: string): PhrasingContent | PhrasingContent[] {
  const {token} = node.data?.checklist ?? {}
  if (token?.form === 'column' && writtenAs(node)) return lowerPhrasing(node.children ?? [], markers)
  if (token) return toVerbatim(fieldSource(node))
  const link = linkOf(node)
  if (link) return {...link, children: [toVerbatim(fieldSource(node).slice(1, -1))]}
  return toVerbatim(encodeMarkers(fieldSource(node), markers))
}

function lowerText(node: Text, markers: string): PhrasingContent | [] {
  const source = flaggedSource(node)
  if (source === undefined) return node.value ? node : []
  // A box, and the syntax of a dialect, must stay exactly as written.
  const exact = source.length === 3 || node.data?.checklist?.token || node.data?.checklist?.text
  return toVerbatim(exact ? source : encodeMarkers(source, markers))
}

/** A `*` or the like in a field's value could pair with one elsewhere in the paragraph, so it becomes a reference. */
function encodeMarkers(source: string, markers: string): string {
  if (!markers) return source
  return source.replace(/[*~`]|(?<![a-z\d])_|_(?![a-z\d])/gi, (marker) =>
    markers.includes(marker) ? encodeCharacter(marker) : marker
  )
}

function findMarkers(nodes: readonly PhrasingContent[], options: Options): string {
  const markers = new Set<string>()
  for (const node of nodes) {
    if (node.type === 'emphasis' || node.type === 'strong') markers.add(options[node.type] ?? '*')
    else if (node.type === 'delete') markers.add('~')
    else if (
      node.type === 'inlineCode' ||
      (node.type === 'text' && !node.data?.checklist?.source && node.value.includes('`'))
    )
      markers.add('`')
    if ('children' in node && node.children)
      for (const marker of findMarkers(node.children, options)) markers.add(marker)
  }
  return [...markers].join('')
}

function toVerbatim(value: string): PhrasingContent {
  // The type exists only while writing, so it is not registered.
  return {type: verbatim, value} satisfies Literal as unknown as PhrasingContent
}
