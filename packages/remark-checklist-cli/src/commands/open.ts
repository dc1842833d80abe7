import {type Document, openDocument} from 'mdast-util-checklist/internal'
import type {Flags} from '../flags.js'
import {refuseTooMany} from '../input/memory.js'
import {refuseDeepTree} from '../input/nesting.js'
import {loadParser} from '../input/parser.js'
import type {Input} from '../input/read.js'

/** Returns a function that reads a text of this input for editing. The same text twice is read once. */
export async function createOpener(input: Input, {gfmOnly, boxless}: Flags): Promise<(text: string) => Document> {
  const {format} = input
  if (format === 'json')
    throw new Error('Cannot edit JSON, expected Markdown, MDX or Tick text; `checklist markdown` converts it')
  await refuseTooMany(input, 'write')
  const settings = {
    gfmOnly,
    boxless,
    format: format === 'tick' ? format : undefined,
    parse: await loadParser(input)
  }
  let last: Document | undefined

  return (text) => {
    if (last?.text !== text) last = openDocument(text, settings)
    refuseDeepTree(last.model)
    return last
  }
}
