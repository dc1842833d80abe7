import type {Range} from 'checklist-format/internal/base'
import type {Node, PhrasingContent, Text} from 'mdast'
import type {Position} from 'unist'
import {wholeText} from '../tree/host-text.js'
import {closerOf, leafText, markerOf, widthOf} from './flatten.js'

/** A range of the flat text to take out, and what goes in its place. */
export interface Cut extends Range {
  node: PhrasingContent | undefined
  /** Where the range is in the source. The text on each side gets its position from this. */
  position: Position | undefined
}

type InlineParent = PhrasingContent & Node & {children: PhrasingContent[]}

interface State {
  cuts: readonly Cut[]
  source: string
  /** The first cut that is not finished. */
  next: number
  /** How much of the flat text is done. */
  offset: number
}

/** Apply cuts, which are in order and do not overlap. The given nodes are not changed. */
export function splice(nodes: readonly PhrasingContent[], cuts: readonly Cut[], source: string): PhrasingContent[] {
  const result: PhrasingContent[] = []
  addNodes({cuts, source, next: 0, offset: 0}, nodes, result)
  return result
}

function addNodes(state: State, nodes: readonly PhrasingContent[], result: PhrasingContent[]): void {
  for (const node of nodes) {
    const end = state.offset + widthOf(node, state.source)
    const cut = state.cuts[state.next]
    const marker = markerOf(node, state.source)

    if (!cut || end <= cut.start) {
      result.push(node)
      state.offset = end
    } else if (marker === undefined) {
      const plain = node.type === 'text' && wholeText(node) === undefined
      addText(state, plain ? node : {type: 'text', value: leafText(node)}, result)
    } else if (cutsEdge(state, end, marker, closerOf(node, marker))) {
      // One marker of this emphasis is inside a field, where it is only a character. So the other marker is text too.
      addText(state, {type: 'text', value: marker}, result)
      addNodes(state, (node as InlineParent).children, result)
      addText(state, {type: 'text', value: closerOf(node, marker)}, result)
    } else {
      const children: PhrasingContent[] = []
      state.offset += marker.length
      addNodes(state, (node as InlineParent).children, children)
      state.offset = end
      result.push({...node, children} as PhrasingContent)
    }
  }
}

function cutsEdge({cuts, next, offset}: State, end: number, marker: string, closer: string): boolean {
  if ((cuts[next] as Cut).start < offset + marker.length) return true
  for (let index = next; index < cuts.length && (cuts[index] as Cut).start < end; index++) {
    if ((cuts[index] as Cut).end > end - closer.length) return true
  }
  return false
}

function addText(state: State, node: Text, result: PhrasingContent[]): void {
  const start = state.offset
  const end = start + node.value.length

  while (state.offset < end) {
    const cut = state.cuts[state.next]
    if (cut && cut.start <= state.offset) {
      if (cut.node && cut.start === state.offset) result.push(cut.node)
      state.offset = Math.min(cut.end, end)
      if (cut.end <= end) state.next++
      continue
    }

    const stop = Math.min(cut?.start ?? end, end)
    const previous = state.next > 0 ? state.cuts[state.next - 1] : undefined
    const from = previous?.end === state.offset ? previous.position?.end : node.position?.start
    const to = cut?.start === stop ? cut.position?.start : node.position?.end
    const value = node.value.slice(state.offset - start, stop - start)
    const piece: Text = from && to ? {type: 'text', value, position: {start: from, end: to}} : {type: 'text', value}
    if (node.data) piece.data = {...node.data}
    result.push(piece)
    state.offset = stop
  }
}
