import {decodeValue} from 'checklist-format/internal/fields'
import type {Nodes, PhrasingContent} from 'mdast'

const character = /\\[!-/:-@[-`{-~]|&#?\w{1,32};|[\s\S]/g

/**
 * `remark-gfm` drops the positions of the text next to an e-mail address or URL, and with them the way to its escapes.
 * This finds such text in the source of its paragraph. It returns copies that have offsets, but no lines or columns.
 */
export function placeTexts(
  nodes: readonly PhrasingContent[],
  source: string,
  {start, end}: NonNullable<Nodes['position']>
): readonly PhrasingContent[] {
  const written = source.slice(start.offset, end.offset)
  if (!/[\\&]/.test(written)) return nodes
  let plain = ''
  /** For each offset in `plain`, the offset in the source. */
  const offsets: number[] = []
  for (const {0: part, index} of written.matchAll(character)) {
    plain += part.length === 2 ? part.slice(1) : decodeValue(part)
    while (offsets.length < plain.length) offsets.push((start.offset ?? 0) + index)
  }
  offsets.push(end.offset ?? 0)

  let done = 0
  return nodes.map((node) => {
    while (done < plain.length && Number(offsets[done]) < (node.position?.end.offset ?? 0)) done++
    const found = node.type === 'text' && !node.position ? plain.indexOf(node.value, done) : -1
    if (node.type !== 'text' || found === -1) return node
    done = found + node.value.length
    return {...node, position: {start: {...start, offset: offsets[found]}, end: {...end, offset: offsets[done]}}}
  })
}
