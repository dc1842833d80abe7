import {matchField} from '../fields/brackets.js'

/** Escape the brackets of a text that would be read as a field or an escape. */
export function escapeTick(text: string): string {
  return text.replace(/\[/g, (bracket, index: number) =>
    text[index - 1] === '\\' || matchField(text, index, 'item') ? '\\[' : bracket
  )
}
