import {createLocator, quote} from 'checklist-format/internal/base'
import type {ParseError} from 'jsonc-parser'
import type {Point} from 'unist'
import {PlacedError} from '../base/errors.js'
import onDemand from '../base/on-demand.cjs'

/** The place of a key, which is given as a path through nested objects. */
export function locateKey(text: string, keys: string[]): Point {
  const {findNodeAtLocation, parseTree} = onDemand.jsonc()
  const tree = parseTree(text)
  return createLocator(text).point((tree && findNodeAtLocation(tree, keys)?.parent?.offset) ?? 0)
}

/** @throws If the text is not JSON. The error has the cause and its place. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    // `JSON.parse` does not say where in every release of Node.
    const {parseTree, printParseErrorCode} = onDemand.jsonc()
    const errors: ParseError[] = []
    parseTree(text, errors, {disallowComments: true, allowTrailingComma: false})
    const {error, offset = 0, length = 0} = errors[0] ?? {}
    const trailingComma = /^[\]}]/.test(text.slice(offset, offset + 1)) && text.slice(0, offset).trimEnd().endsWith(',')
    const cause = trailingComma
      ? 'trailing comma'
      : error
        ? printParseErrorCode(error)
            .replace(/\B[A-Z]/g, ' $&')
            .toLowerCase()
        : 'invalid syntax'
    const found = length > 0 ? `at ${quote(text.slice(offset, offset + length))}` : 'at the end'
    throw new PlacedError(`Cannot parse as JSON: ${cause} ${found}`, createLocator(text).point(offset))
  }
}
