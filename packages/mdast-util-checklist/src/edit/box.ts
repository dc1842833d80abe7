import {quote} from 'checklist-format/internal/base'
import type {Change, Document, Task} from './document.js'

export function setBox(document: Document, task: Task, done: boolean): Change {
  const range = document.boxes.get(task.node)
  if (!range) throw new Error(`Cannot find the box of ${quote(task.text)} in the source`)
  const box = done ? '[x]' : '[ ]'
  return {...range, value: range.start === range.end ? `${box} ` : box}
}
