import {maximumDepth} from 'checklist-format/internal/base'
import type {MdastReader} from 'satteri'

/** Takes the source from one top-level heading up to the next. */
export type IsWanted = (section: string) => boolean

// Of the wire format of satteri, which is why the command depends on one exact version.
const types = {heading: 2, definition: 9, footnoteDefinition: 19, footnoteReference: 20, yaml: 25, toml: 26}
const childCountAt = 40

/** What has a say outside its own section: in anchors, links and titles. */
const farReaching = new Uint8Array(256)
for (const type of Object.values(types)) farReaching[type] = 1

/**
 * Take the blocks of unwanted sections out of a parsed document, before its nodes are built. Most bytes of a real
 * folder are prose. What bears on other sections stays, and so does what is nested deeply enough to be refused.
 */
export function dropProse(reader: MdastReader, wire: Uint8Array, text: string, isWanted: IsWanted): void {
  const blocks = reader.getChildIds(0)
  const needed = findFarReaching(reader)
  const kept: number[] = []
  let first = 0
  let start = 0

  for (let index = 1; index <= blocks.length; index++) {
    const next = blocks[index]
    if (next !== undefined && reader.getNodeType(next) !== types.heading) continue
    const end = next === undefined ? text.length : (reader.getPosition(next)?.start.offset ?? start)
    const wanted = isWanted(text.slice(start, end))
    for (; first < index; first++) if (wanted || needed[blocks[first] as number]) kept.push(blocks[first] as number)
    start = end
  }

  const {childrenOffset, nodesOffset} = reader.header
  const view = new DataView(wire.buffer, wire.byteOffset)
  const list = childrenOffset + reader.getNode(0).childrenStart * 4
  for (const [index, id] of kept.entries()) view.setUint32(list + index * 4, id, true)
  view.setUint32(nodesOffset + childCountAt, kept.length, true)
}

/** Marks each node that is or holds something far-reaching or deep. */
function findFarReaching(reader: MdastReader): Uint8Array {
  const count = reader.nodeCount
  const marks = new Uint8Array(count)
  const depths = new Uint8Array(count)

  for (let id = 1; id < count; id++) {
    // A parent that comes after its child has no depth yet.
    let depth = 1
    let above = reader.getParentId(id)
    for (; above > id && above < count && depth < maximumDepth; above = reader.getParentId(above)) depth++
    depth = Math.min(depth + (depths[above] ?? 0), maximumDepth)
    depths[id] = depth
    if (depth === maximumDepth || farReaching[reader.getNodeType(id)])
      for (let each = id; each < count && !marks[each]; each = reader.getParentId(each)) marks[each] = 1
  }
  return marks
}
