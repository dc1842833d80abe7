import {type Document, openDocument} from 'mdast-util-checklist/internal/edit'
import type {Input} from '../input/read.js'
import {refuseTooMany} from '../parse/memory.js'
import {refuseDeepTree} from '../parse/nesting.js'
import {loadParser} from '../parse/parser.js'
import type {Flags} from '../program/flags.js'

/** Returns a function that reads a text of this input for editing. The same text twice is read once. */
export async function createOpener(input: Input, {syntax}: Flags): Promise<(text: string) => Document> {
  const {format} = input
  if (format === 'json')
    throw new Error('Cannot edit JSON, expected Markdown, MDX or Tick text; `checklist markdown` converts it')
  await refuseTooMany(input, 'write')
  const settings = {syntax, tick: format === 'tick', parse: await loadParser(input)}
  let last: Document | undefined

  return (text) => {
    if (last?.text !== text) last = openDocument(text, settings)
    refuseDeepTree(last.model)
    return last
  }
}
