import {type Range, skipSpace} from '../base/locator.js'
import type {TextProblem} from '../base/problems.js'
import {quote} from '../base/quote.js'
import {type BoxState, masks, type Status, type Syntax} from './syntax.js'

export interface Box extends Range {
  /** The character between the brackets, without padding. */
  mark: string
  state: BoxState
  /** Its state, if that is more than open or done. */
  status: Status | undefined
  /** Whether a `*` follows it that makes it optional. */
  star: boolean
  /** Why it does not make a task: no space follows it (`glued`), or no text follows it (`empty`). */
  fault: 'glued' | 'empty' | undefined
}

/** The `?` and the box at the start of an item. */
interface Head {
  /** Offset of `?`. */
  question: number | undefined
  box: Box | undefined
}

const boxExpression = /\[[\t\p{Zs}\u200B\uFEFF]*(?:([xX])[\t\p{Zs}\u200B\uFEFF]*|(?<=\[)([^\s[\]\\])\uFE0F?)?\]/uy

/**
 * Read the start of an item: fields and `?` in any order, then a box.
 *
 * @param fieldEnd Gives the end of the field that starts at an offset, if one does.
 */
export function readHead(text: string, syntax: Syntax, fieldEnd: (offset: number) => number | undefined): Head {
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

  return {question, box: matchBox(text, start, syntax)}
}

function matchBox(text: string, start: number, syntax: Syntax): Box | undefined {
  boxExpression.lastIndex = start
  const match = boxExpression.exec(text)
  if (!match) return
  // A plugin for smart punctuation may have curled a quote that is used as a mark.
  const mark = match[2]?.replace(/[“”]/, '"').replace(/[‘’]/, "'") ?? match[1] ?? ' '
  const state = syntax.marks.get(mark) ?? (syntax.labels?.includes(mark) ? undefined : syntax.otherMarks)
  if (!state || masks.literal === mark) return

  const end = boxExpression.lastIndex
  const star = syntax.star === true && text[end] === '*' && /^\s?$/.test(text.charAt(end + 1))
  const next = skipSpace(text, end + Number(star))
  const fault = state === 'none' ? undefined : next === text.length ? 'empty' : next === end ? 'glued' : undefined
  const status = state === 'in-progress' || state === 'cancelled' ? state : undefined
  // With an unknown mark, as in `[1]st`, the brackets were not meant as a box.
  return fault && !syntax.marks.has(mark) ? undefined : {start, end, mark, state, status, star, fault}
}

export function toBoxProblem(box: Box, text: string, place: TextProblem['place']): TextProblem {
  const source = text.slice(box.start, box.end)
  const ruleId = 'malformed-box'
  if (box.fault === 'empty')
    return {ruleId, reason: `Unexpected box ${quote(source)} with nothing after it, expected the text of a task`, place}
  const reason = `Unexpected text directly after the box ${quote(source)}, expected a space between them`
  // `[]string` is a type, `[x]: a` a label, and `[ ]* a` an optional task of Kiro.
  const sure = source !== '[]' && !/^(?:[,.:;]|\*\s)/.test(text.slice(box.end, box.end + 2))
  return {ruleId, reason, place, expected: [`${source} `], sure}
}
