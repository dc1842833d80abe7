import type {Literal, Nodes, Root} from 'mdast'
import {hasFrontMatter} from 'mdast-util-checklist/internal/matter'
import type {Point} from 'unist'
import type {Input} from '../input/read.js'
import {PlacedError} from '../output/failure.js'
import {parseWithHeadingIds} from './heading-ids.js'
import {refuseDeepLines} from './nesting.js'

type Parse = (text: string) => Root

// Each `import()` costs as much as a small file does.
let nativeParser: Promise<((text: string, mdx: boolean) => Root) | undefined> | undefined

/** A parser for this input and its edits: the native one where its binary loads, else `remark-parse`. */
export async function loadParser({text, format}: Input): Promise<Parse> {
  const mdx = format === 'mdx'
  const native =
    process.env.CHECKLIST_PARSER === 'remark' || isDisputed(text) || hasDisputedFences(text)
      ? undefined
      : await loadSatteri(mdx)
  let parse = native ?? (await loadRemark(mdx))
  if (native && mdx && /^[ \t]*(?:import|export)\b/m.test(text)) parse = checkingModules(native, await loadRemark(mdx))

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
 * The native parser sees a task where remark and GitHub see none in a box that is alone on its line before a bare
 * bullet or an indented block. Remark is too slow for a large file.
 */
function isDisputed(text: string): boolean {
  return (
    text.length < 200_000 && /\[[ x]\][ \t]*(?:\r\n?|\n)(?:[ \t>]*(?:[-*+]|\d+[.)])[ \t]*$|[ \t>]+[`~<|])/im.test(text)
  )
}

/** The native parser takes no space after a fence of front matter, and ends it at `...`. */
function hasDisputedFences(text: string): boolean {
  if (!hasFrontMatter(text)) return false
  const matter = /^(...).*[\s\S]*?^\1[ \t]*$/m.exec(text)?.[0] ?? ''
  return /^(?:(?:---|\+\+\+)[ \t]+|\.\.\.[ \t]*)$/m.test(matter)
}

/** The native parser accepts a broken `import` or `export`, with the tasks that follow it. Then remark decides. */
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

async function loadSatteri(mdx: boolean): Promise<Parse | undefined> {
  nativeParser ??= import('./native-parser.js').then(({parseNatively}) => parseNatively).catch(() => undefined)
  const parse = await nativeParser
  return parse && ((text) => parse(text, mdx))
}

async function loadRemark(mdx: boolean): Promise<Parse> {
  return (await import('./remark-parser.js')).createRemarkParser(mdx)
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
