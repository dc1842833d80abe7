import type {Code, Extension, State, Tokenizer} from 'micromark-util-types'
import {isPlainField} from '../lift/field-node.js'

/**
 * A micromark extension that makes parsing faster and changes no result. In a GFM task, it reads a plain field such as
 * `[a:ana]` as text in one step. Otherwise the parser would first try a link, a footnote and an e-mail address.
 */
export function fieldShortcut(): Extension {
  return {text: {91: {name: 'checklistFieldShortcut', tokenize}}}
}

const tokenize: Tokenizer = function (effects, ok, nok) {
  let source = ''

  const start: State = (code) => {
    if (String(this.events[0]?.[1].type) !== 'taskListCheck') return nok(code)
    effects.enter('data')
    return inside(code)
  }

  const inside: State = (code) => {
    // An address or a domain is left to the parser, because it must become a link if this turns out to be no field.
    if (code === null || code < 44 || code === 46 || code === 64 || (code === 91 && source) || source.length > 64)
      return nok(code)
    source += String.fromCharCode(code)
    effects.consume(code)
    return code === 93 ? after : inside
  }

  const after = (code: Code): State | undefined => {
    const claimed =
      code === 40 || code === 91 || code === 123 || this.parser.defined.includes(source.slice(1, -1).toUpperCase())
    if (claimed || !isPlainField(source)) return nok(code)
    effects.exit('data')
    return ok(code)
  }

  return start
}
