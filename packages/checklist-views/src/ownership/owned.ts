import {hash, spell} from 'checklist-format/internal/model'
import type {Nodes, RootContent} from 'mdast'
import type {WrittenView} from 'mdast-util-checklist/internal/views'
import {isFlowchartLine} from '../graph/mermaid.js'
import {oneLine} from '../overview/overview.js'
import {looksLikeOurRow, looksLikeTitleOrNote} from './look.js'

/** Our part of what stands between the comments of a view. All else is a person's, and stays. */
export interface Owned {
  /** The title, the table or graph, and the notes, in order. */
  blocks: RootContent[]
  /** The rows of the table or graph, unless its checksum proves that we wrote all of them. */
  unproven: Row[]
  /** The block that has the marker of a merge conflict. Nothing in such a view can be trusted. */
  conflict: RootContent | undefined
}

/** A row of a table, or a line of a graph. */
export interface Row {
  line: number
  meaning: string
  looksOurs: boolean
}

export function findOwned({between, record, view}: WrittenView): Owned {
  const sums = new Set(record?.sums)
  // Each checksum stands for one block, so a copy that a person keeps is theirs.
  const proven = record ? between.filter((node) => sums.delete(checksumOf(node))) : []
  const isSettled = record && (sums.size === 0 || proven.some(isBody))
  const candidates = isSettled ? [] : between.filter(isBody)
  const body = record
    ? candidates.findLast((node) => between.indexOf(node) < between.indexOf(record.node))
    : candidates.find((node) => rowsOf(node).filter(({looksOurs}) => looksOurs).length > 1)
  const title = oneLine(view.values.title ?? '')
  const isOurs = (node: RootContent): boolean =>
    node === body || proven.includes(node) || ((!record || sums.size > 0) && looksLikeTitleOrNote(node, title))
  return {blocks: between.filter(isOurs), unproven: body ? rowsOf(body) : [], conflict: between.find(hasConflictMarker)}
}

function isBody(node: RootContent): boolean {
  return node.type === 'table' || (node.type === 'code' && /^mermaid/.test(node.lang ?? ''))
}

export function rowsOf(node: RootContent): Row[] {
  if (node.type === 'table')
    return node.children.map((row) => ({
      line: row.position?.start.line ?? 0,
      meaning: meaningOf(row),
      looksOurs: looksLikeOurRow(row, node.children[0] ?? row)
    }))
  if (node.type !== 'code') return []
  const fence = [node.lang, node.meta].join(' ')
  return [fence, ...node.value.split(/\r\n?|\n/)].flatMap((text, index) => {
    const meaning = text.trim()
    const looksOurs = index === 0 ? meaning === 'mermaid' : isFlowchartLine(meaning)
    // Every flowchart starts alike, so its first lines tell nothing.
    if (!meaning || (looksOurs && index < 2)) return []
    return {line: (node.position?.start.line ?? 0) + index, meaning, looksOurs}
  })
}

/** What a node says, apart from how a formatter has spelled it. */
export function meaningOf(node: Nodes): string {
  const {type, value, name, url, title, alt, label, lang, meta, children} = node as Nodes & Record<string, never>
  const content = [value, name, url, title, alt, label, lang, meta].filter(Boolean).join(' ')
  const inner = content + ((children ?? []) as Nodes[]).map(meaningOf).join('')
  // Where a site has directives, the `:30` of `10:30` is one.
  return (/^text(?:Directive)?$/.test(type) ? inner : `<${type} ${inner}>`).replace(/\s+/g, ' ')
}

/** Files have these stored, so the way they are made must not change. The punctuation that a site's plugins rewrite is left out. */
export function checksumOf(node: Nodes): string {
  return spell(hash(meaningOf(node).replace(/['"`‘’“”.…:–—-]/g, ''))).slice(-7)
}

function hasConflictMarker(node: Nodes): boolean {
  if (node.type === 'text') return /^<{7}(?: |$)/m.test(node.value)
  return /^(?:paragraph|heading|table|tableRow|tableCell)$/.test(node.type) && 'children' in node
    ? (node.children ?? []).some(hasConflictMarker)
    : false
}
