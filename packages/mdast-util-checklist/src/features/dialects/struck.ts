import type {Paragraph, PhrasingContent, TableCell} from 'mdast'
import {addSpelling} from '../../lift/state.js'
import type {TaskNode} from '../../tree/nodes.js'
import {isHidden} from '../../tree/plain-text.js'

/** Cancel an open task whose whole text is struck through. */
export function cancelIfStruck(item: TaskNode, paragraph: Paragraph | TableCell): void {
  if (item.checked || item.status || !struckText(paragraph)) return
  item.status = 'cancelled'
  addSpelling(item, {box: {source: item.data?.checklist?.box?.source ?? '[ ]', state: 'cancelled'}})
}

export function struckText({children}: Paragraph | TableCell): PhrasingContent | undefined {
  const [first, other] = children.filter((node) => !isHidden(node) && (node.type !== 'text' || node.value.trim()))
  return first?.type === 'delete' && !other ? first : undefined
}
