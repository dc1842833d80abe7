import {quote} from 'checklist-format/internal/base'
import type {State, Syntax} from 'checklist-format/internal/syntax'
import {struckText} from '../../features/dialects/struck.js'
import {textNodeOf} from '../../tree/blocks.js'
import {type Change, type Document, rangeOf, syntaxOf, type Task} from '../source/document.js'

/** Put a mark in the box of a task. In a table, the cell keeps its width. */
export function setBox(document: Document, task: Task, state: State): Change {
  const range = document.boxes.get(task.node)
  const mark = markFor(state, syntaxOf(document, task))
  if (!range) throw new Error(`Cannot find the box of ${quote(task.text)} in the source`)
  if (mark === undefined) throw new Error(`Cannot make ${quote(task.text)} ${state}: \`boxes\` leaves no mark for that`)
  const box = `[${mark}]`
  return {
    ...range,
    value: range.start === range.end ? `${box} ` : task.inTable ? box.padEnd(range.end - range.start) : box
  }
}

/** Remove the `~~` that makes a task cancelled. */
export function removeStrike(document: Document, task: Task): Change[] {
  const paragraph = textNodeOf(task)
  const struck = syntaxOf(document, task).struck && paragraph && struckText(paragraph)
  if (!struck) return []
  const {start, end} = rangeOf(struck)
  const width = document.text[start + 1] === '~' ? 2 : 1
  return [
    {start, end: start + width, value: ''},
    {start: end - width, end, value: ''}
  ]
}

/** The character that an edit puts in a box for a state, if there is one. */
export function markFor(state: State, {marks, tagged, gfmOnly}: Syntax): string | undefined {
  if (state !== 'open' && state !== 'done' && (gfmOnly || tagged?.includes(state))) return
  return [...marks].find(([, meaning]) => meaning === state)?.[0]
}
