import type {Root} from 'mdast'
import type {Point} from 'unist'
import {PlacedError} from '../output/failure.js'
import {refuseDeepLines} from './nesting.js'

export type Parse = (text: string) => Root

/** The native parser where its binary loads and `CHECKLIST_PARSER` is not `remark`; else `remark-parse`. */
export async function loadParser(mdx: boolean): Promise<Parse> {
  const native = process.env.CHECKLIST_PARSER === 'remark' ? undefined : await loadSatteri(mdx)
  const parse = native ?? (await loadRemark(mdx))

  return (text) => {
    refuseDeepLines(text, parse)
    try {
      return parse(text)
    } catch (error) {
      throw toParseError(error, mdx)
    }
  }
}

// A failed import is tried again by Node each time, and that is slow.
let satteri: Promise<typeof import('satteri') | undefined> | undefined

async function loadSatteri(mdx: boolean): Promise<Parse | undefined> {
  satteri ??= import('satteri').catch(() => undefined)
  const module = await satteri
  return module && ((text) => (mdx ? module.mdxToMdast(text) : module.markdownToMdast(text)))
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
