import {collapse, quote, type Range, show} from 'checklist-format/internal/base'
import {encodeCharacter, matchField} from 'checklist-format/internal/fields'
import type {Syntax} from 'checklist-format/internal/syntax'
import {escapeTick} from 'checklist-format/internal/tick'
import type {PhrasingContent} from 'mdast'
import {findTokens} from '../lift/dialect-fields.js'
import {struckText} from '../lift/state.js'
import {textNodeOf} from '../tree/blocks.js'
import {isHidden} from '../tree/plain-text.js'
import {applyChanges, type Edited, isTickText, itemsOf, rangeOf, reopen, syntaxOf} from './document.js'
import {inPlace} from './fields.js'
import {type Slot, slotsOf, textEnd, textStart} from './slots.js'
/** Replace the text of a task. Its fields stay, and so does a number before the text. */
export function editText(edited: Edited, words: string): Edited {
  const {document, task} = edited
  const {text} = document
  const plain = expectOneLine(words)
  const paragraph = textNodeOf(task.node)
  const end = textEnd(text, task, false)
  const slots = slotsOf(document, task)
  const number = slots.find(({form}) => form?.leading)
  const numbered = number && !plain.replace(/^#/, '').startsWith(String(number.value))
  const start = textStart(document, task)

  // What is hidden goes after the new text, in its order, and so do the tags and mentions that the new text lacks.
  const hidden: Range[] = []
  const collect = (node: PhrasingContent): void => {
    const isAside = node.type === 'footnoteReference' || (node.type === 'html' && node.value.startsWith('<!--'))
    if (isHidden(node) || isAside) hidden.push(rangeOf(node))
    else if ('children' in node) node.children?.forEach(collect)
  }
  paragraph?.children.forEach(collect)
  const repeated = findTokens(plain, plain, syntaxOf(document, task))
  const lacking = slots.filter(
    ({form, value}) =>
      form?.shown && !form.leading && !repeated.some((token) => token.form === form && token.value === value)
  )
  const tail = [...lacking, ...hidden]
    .filter((range) => range.start >= start && range.start < end)
    .map(
      (range) =>
        (text.startsWith('  ', range.start - 2) && /\S/.test(text.charAt(range.start - 3)) ? '  ' : ' ') +
        text.slice(range.start, range.end)
    )
  const lead = numbered ? `${text.slice(number.outer.start, number.outer.end)} ` : ''
  const syntax = syntaxOf(document, task)
  const escaped = isTickText(document.settings, task) ? escapeTick(plain) : escapeText(lead, plain, syntax, slots)
  const strike = syntax.struck && paragraph && struckText(paragraph) ? '~~' : ''
  const changes = inPlace(document, task, [{start, end, value: strike + lead + escaped + strike + tail.join('')}])

  const result = reopen(edited, document.mark + applyChanges(text, changes))
  const same = itemsOf(result.document).length === itemsOf(document).length && result.task.group === task.group
  if (same && result.task.text.includes(collapse(plain))) return result
  throw new Error(
    `Cannot write ${quote(plain)} on line ${task.position?.start.line}: it would not be read as that text`
  )
}

/** @throws If the text is empty, or has a line break. */
export function expectOneLine(text: unknown): string {
  if (typeof text === 'string' && text.trim() && !/[\r\n]/.test(text)) return text.trim()
  throw new TypeError(`Unexpected ${show(text)} for the text of a task, expected one line that is not empty`)
}

/** Write plain text so that it is no markup and no field, but for the tags and mentions that the task has already. */
export function escapeText(lead: string, plain: string, syntax: Syntax, slots: readonly Slot[]): string {
  const dollars = plain.split('$').length > 2
  // In a URL, a backslash would stay: so a plain URL is left alone, and any other is kept from being a link.
  let text = plain.replace(
    /(?:https?:\/\/|www\.)[^\s[\]<>`{\\]*[\w/](?=[.,;:!?)]*(?:\s|$))|(?<=https?):(?=\/\/)|(?<=www)\.|[\\`*~<[{$]|&(?=#?\w+;)|(?<![a-z\d])_|_(?![a-z\d])|(?<=%)%/gi,
    (found, index: number) => {
      if (found.length > 1 || (found === '$' && !dollars)) return found
      // An escaped field would be reported as damage.
      return found === '[' && matchField(plain, index) ? encodeCharacter(found) : `\\${found}`
    }
  )

  for (let more = true; more; ) {
    const whole = lead + text
    const tokens = findTokens(whole, whole, syntax).filter(
      ({start, form, value}) =>
        start >= lead.length && !(form.shown && slots.some((slot) => slot.form === form && slot.value === value))
    )
    const changes = tokens.map(({start}) => {
      const character = String.fromCodePoint(whole.codePointAt(start) as number)
      return {start, end: start + character.length, value: `&#${character.codePointAt(0)};`}
    })
    text = applyChanges(text, changes, lead.length)
    more = changes.length > 0
  }
  return text
}
