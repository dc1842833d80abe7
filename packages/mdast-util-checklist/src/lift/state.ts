import {type Box, ownSyntax} from 'checklist-format/internal/syntax'
import type {Spelling, TaskNode} from '../tree/nodes.js'

/** Give a task the state of its box, and keep a box that is not the usual one for that state. */
export function setState(node: TaskNode, box: Box, source: string): void {
  if (box.status) node.status = box.status
  node.checked = box.state === 'done'
  if (box.star || box.state === 'optional') node.optional = true
  if (box.star) addSpelling(node, {star: true})
  if (box.mark === '~' || ownSyntax.marks.get(box.mark) !== box.state)
    addSpelling(node, {box: {source, state: box.state}})
}

export function addSpelling(node: TaskNode, more: Spelling): void {
  node.data = {...node.data, checklist: {...node.data?.checklist, ...more}}
}
