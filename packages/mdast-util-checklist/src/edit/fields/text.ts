import {collapse, quote, show} from 'checklist-format/internal/base'
import {encodeCharacter, matchField} from 'checklist-format/internal/fields'
import type {Syntax} from 'checklist-format/internal/syntax'
import {escapeTick} from 'checklist-format/internal/tick'
import {findTokens} from '../../features/dialects/fields.js'
import {struckText} from '../../features/dialects/struck.js'
import {textNodeOf} from '../../tree/blocks.js'
import {applyChanges, type Change, type Document, isTickText, syntaxOf, type Task} from '../source/document.js'
import type {Edit} from '../source/revise.js'
import {inPlace} from '../source/table.js'
import {asidesOf, type Slot, slotsOf, textEnd, textStart} from './slots.js'

/** Replace the text of the tasks of an edit. Their fields stay, and so does a number before the text. */
export function changeText(edit: Edit, words: string): void {
  const plain = expectOneLine(words)
  const {document} = edit
  edit.changeEach(edit.tasks, (task) => inPlace(document, task, [replaceText(document, task, plain)]), {
    action: `write ${quote(plain)}`,
    isAsMeant: (_, after) => after.text.includes(collapse(plain))
  })
}

function replaceText(document: Document, task: Task, plain: string): Change {
  const {text} = document
  const syntax = syntaxOf(document, task)
  const paragraph = textNodeOf(task)
  const [start, end] = [textStart(document, task), textEnd(text, task, false)]
  const slots = slotsOf(document, task).filter((slot) => slot.start >= start && slot.start < end)
  const number = slots.find(({form}) => form?.leading)
  const keepsNumber = number && !plain.replace(/^#/, '').startsWith(String(number.value))
  const lead = keepsNumber ? `${text.slice(number.outer.start, number.outer.end)} ` : ''
  const escaped = isTickText(document.settings, task) ? escapeTick(plain) : escapeText(lead, plain, syntax, slots)
  const strike = syntax.struck && paragraph && struckText(paragraph) ? '~~' : ''

  // The tags, mentions and dependencies that the new text lacks go after it, and then the hidden fields and comments.
  const repeated = findTokens(plain, plain, syntax)
  const lacking = slots.filter(
    ({form, value, faulty}) =>
      !faulty && form?.shown && !form.leading && !repeated.some((token) => token.form === form && token.value === value)
  )
  const tail = [...lacking, ...asidesOf(task).filter((range) => range.start >= start && range.start < end)].map(
    (range, index, all) => {
      const {key, form} = range as Slot
      const gap = text.startsWith('  ', range.start - 2) && /\S/.test(text.charAt(range.start - 3)) ? '  ' : ' '
      const source = text.slice(range.start, range.end)
      // Fields that share their parentheses stay together.
      return (all[index - 1]?.end === range.start && !form ? '' : gap) + (form?.alone?.wrap(key, source) ?? source)
    }
  )
  return {start, end, value: strike + lead + escaped + strike + tail.join('')}
}

/** @throws If the text is empty, or has a line break. */
export function expectOneLine(text: unknown): string {
  if (typeof text === 'string' && text.trim() && !/[\r\n]/.test(text)) return text.trim()
  throw new TypeError(`Unexpected ${show(text)} for the text of a task, expected one line that is not empty`)
}

/** Escape plain text so that it is read as neither markup nor a field. Tags and mentions that the task already has stay. */
export function escapeText(lead: string, plain: string, syntax: Syntax, slots: readonly Slot[]): string {
  const dollars = plain.split('$').length > 2
  // A backslash in a URL would become part of it. So a simple URL is left alone, and any other is kept from being a link.
  let text = plain.replace(
    /(?:https?:\/\/|www\.)[^\s[\]<>`{\\]*[\w/](?=[.,;:!?)]*(?:\s|$))|(?<=https?):(?=\/\/)|(?<=www)\.|[\\`*~<[{$]|&(?=#?\w+;)|(?<![a-z\d])_|_(?![a-z\d])|(?<=%)%/gi,
    (found, index: number) => {
      if (found.length > 1 || (found === '$' && !dollars)) return found
      // A field with a backslash would get the warning `escaped-field`.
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
