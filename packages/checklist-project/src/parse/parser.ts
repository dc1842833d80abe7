import type {Literal, Nodes, Root} from 'mdast'
import {frontMatterOf} from 'mdast-util-checklist/internal/matter'
import type {Point} from 'unist'
import {PlacedError} from '../base/errors.js'
import type {Settings} from '../base/settings.js'
import type {Input} from '../input/read.js'
import {parseWithHeadingIds} from './heading-ids.js'
import {createNativeParser} from './native-parser.js'
import {refuseDeepLines} from './nesting.js'
import {createRemarkParser} from './remark-parser.js'

type Parse = (text: string) => Root

/** A parser for this input and its edited versions: the native one where its binary loads, or else `remark-parse`. */
export function createParser({text, format}: Pick<Input, 'text' | 'format'>, settings: Settings): Parse {
  const mdx = format === 'mdx'
  const native = settings.native && !isDisputed(text) && !hasDisputedFences(text) ? createNativeParser(mdx) : undefined
  let parse = native ?? createRemarkParser(mdx)
  if (native && mdx && /^[ \t]*(?:import|export)\b/m.test(text))
    parse = checkingModules(native, createRemarkParser(mdx))

  return (text) => {
    refuseDeepLines(text, parse)
    try {
      return mdx ? parseWithHeadingIds(text, parse) : parse(text)
    } catch (error) {
      throw toParseError(error, mdx)
    }
  }
}

/**
 * The parsers disagree on a box that is alone on its line before an empty bullet or an indented block: the native one
 * sees a task, and remark and GitHub do not. Large files still go to the native parser, as remark is too slow for them.
 */
function isDisputed(text: string): boolean {
  return (
    text.length < 200_000 && /\[[ x]\][ \t]*(?:\r\n?|\n)(?:[ \t>]*(?:[-*+]|\d+[.)])[ \t]*$|[ \t>]+[`~<|])/im.test(text)
  )
}

/** The native parser does not allow a space after a fence of front matter, and it ends front matter at `...`. */
function hasDisputedFences(text: string): boolean {
  return /^(?:(?:---|\+\+\+)[ \t]+|\.\.\.[ \t]*)$/m.test(frontMatterOf(text))
}

/** The native parser accepts a broken `import` or `export`, and swallows the tasks that follow it. Such a file goes to remark, which reports the error. */
function checkingModules(native: Parse, remark: Parse): Parse {
  function isSound(node: Nodes): boolean {
    if ((node.type as string) !== 'mdxjsEsm') return !('children' in node) || (node.children ?? []).every(isSound)
    try {
      return remark((node as Literal).value).children.every((child) => child.type === node.type)
    } catch {
      return false
    }
  }

  return (text) => {
    const tree = native(text)
    return isSound(tree) ? tree : remark(text)
  }
}

function toParseError(error: unknown, mdx: boolean): Error {
  if (error instanceof RangeError) return new Error('Unexpected nesting, too deep for the parser')
  const {message, reason, line, column} = error as {message: string; reason?: string} & Partial<Point>
  const place = /^(\d+):(\d+)\S* /.exec(message)
  const point = line && column ? {line, column} : place ? {line: Number(place[1]), column: Number(place[2])} : undefined
  return new PlacedError(
    `Cannot parse as ${mdx ? 'MDX' : 'Markdown'}: ${reason ?? message.slice(place?.[0].length)}`,
    point
  )
}
