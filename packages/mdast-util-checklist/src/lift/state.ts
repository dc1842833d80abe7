import {type Box, ownSyntax} from 'checklist-format/internal/syntax'
import type {Paragraph, PhrasingContent, TableCell} from 'mdast'
import type {Spelling, TaskNode} from '../tree/nodes.js'
import {isHidden} from '../tree/plain-text.js'
/** Give a task the state of its box, and keep a box that is not the usual one for that state. */
export function setState(node: TaskNode, box: Box, source: string): void {
  if (box.status) node.status = box.status
  node.checked = box.state === 'done'
  if (box.star || box.state === 'optional') node.optional = true
  if (box.star) addSpelling(node, {star: true})
  if (box.mark === '~' || ownSyntax.marks.get(box.mark) !== box.state)
    addSpelling(node, {box: {source, state: box.state}})
}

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

export function addSpelling(node: TaskNode, more: Spelling): void {
  node.data = {...node.data, checklist: {...node.data?.checklist, ...more}}
}
