import {quote} from './quote.js'

export type Status = 'in-progress' | 'cancelled'

/** What stands in a box, without padding. */
export type Mark = ' ' | 'x' | '/' | '-' | '~'

export interface Range {
  start: number
  end: number
}

export interface Box extends Range {
  mark: Mark
  /** Why it makes no task: text touches it, or none follows. */
  fault: 'glued' | 'empty' | undefined
}

/** How an item starts. */
export interface Head {
  /** Offset of `?`. */
  question: number | undefined
  box: Box | undefined
}

const boxExpression = /\[[\t\p{Zs}\u200B\uFEFF]*(?:([xX])[\t\p{Zs}\u200B\uFEFF]*|(?<=\[)([/~-]))?\]/uy
const spaceExpression = /\s*/y

/**
 * Read the start of an item: fields and `?` in any order, then a box.
 *
 * @param fieldEnd Gives the end of the field that starts at an offset, if one does.
 */
export function readHead(text: string, fieldEnd: (offset: number) => number | undefined): Head {
  let question: number | undefined
  let start = skipSpace(text, 0)

  for (;;) {
    let next = fieldEnd(start)
    if (next === undefined && question === undefined && text[start] === '?') {
      question = start
      next = start + 1
    }
    if (next === undefined) break
    start = skipSpace(text, next)
  }

  return {question, box: matchBox(text, start)}
}

function matchBox(text: string, start: number): Box | undefined {
  boxExpression.lastIndex = start
  const match = boxExpression.exec(text)
  if (!match) return
  const end = boxExpression.lastIndex
  const next = skipSpace(text, end)
  const fault = next === text.length ? 'empty' : next === end ? 'glued' : undefined
  return {start, end, mark: match[1] ? 'x' : ((match[2] as Mark | undefined) ?? ' '), fault}
}

export function skipSpace(text: string, start: number): number {
  spaceExpression.lastIndex = start
  return spaceExpression.test(text) ? spaceExpression.lastIndex : start
}

export function statusOf(mark: Mark): Status | undefined {
  return mark === '/' ? 'in-progress' : mark === '-' || mark === '~' ? 'cancelled' : undefined
}

export function describeBoxFault(box: Box, text: string): string {
  const source = quote(text.slice(box.start, box.end))
  return box.fault === 'glued'
    ? `Unexpected text directly after the box ${source}, expected a space between them`
    : `Unexpected box ${source} with nothing after it, expected the text of a task`
}
