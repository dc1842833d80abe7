import {createLocator, lineEnd, maximumDepth, nestingReason} from 'checklist-format/internal/base'
import type {Root} from 'mdast'
import type {Model} from 'mdast-util-checklist/internal/read'
import {findTooDeep} from 'mdast-util-checklist/internal/tree'
import {PlacedError} from '../base/errors.js'

const marker = '(?:>|[-*+][ \\t]|\\d{1,9}[.)][ \\t])'
const suspect = new RegExp(
  `^(?:(?:[ \\t]*${marker}){${maximumDepth + 1}}|(?=[ \\t]{${maximumDepth}}|[ >]{${maximumDepth * 2}})[ \\t>]*(?![ \\t>])${marker})`,
  'gm'
)

/**
 * Refuse a line with too many bullets or quote markers before it is parsed, because both parsers take quadratic time on it.
 * Such a line is harmless in a code block. To find out, the text up to it is parsed with the line shortened. That is done
 * at the first, second, fourth, eighth such line and so on, and at the last.
 */
export function refuseDeepLines(text: string, parse: (text: string) => Root): void {
  let probe = ''
  let done = 0
  let count = 0

  function tryProbe(): void {
    let tree: Root
    try {
      tree = parse(probe)
    } catch {
      // The start of an MDX file can be invalid on its own.
      return
    }
    const node = tree.children.map((block) => findTooDeep(block, 0)).find(Boolean)
    if (node) throw new PlacedError(nestingReason, node.position?.start)
  }

  for (const {index, 0: opening} of text.matchAll(suspect)) {
    const end = lineEnd(text, index)
    // `- - - -` and `* * * *` are thematic breaks.
    if (/^(?:[- \t]*|[* \t]*)$/.test(text.slice(index, end))) continue
    probe += `${text.slice(done, index)}${opening}x`
    done = end
    if (Number.isInteger(Math.log2(++count))) tryProbe()
  }
  if (count > 0 && !Number.isInteger(Math.log2(count))) tryProbe()
}

export function refuseDeepTree({problems}: Model): void {
  const problem = problems.find(({ruleId}) => ruleId === 'nesting')
  if (problem) throw new PlacedError(nestingReason, problem.place?.start)
}

/** Each level of items takes two levels of JSON, an array and an object. The checklist and the attachments take four more. */
export function refuseDeepJson(text: string): void {
  let depth = 0
  let inString = false
  for (let index = 0; index < text.length; index++) {
    const character = text[index]
    if (character === '"') inString = !inString
    else if (inString) index += Number(character === '\\')
    else if (character === ']' || character === '}') depth--
    else if ((character === '[' || character === '{') && ++depth > maximumDepth * 2 + 4)
      throw new PlacedError(nestingReason, createLocator(text).point(index))
  }
}
