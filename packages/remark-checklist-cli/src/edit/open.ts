import {type Document, openDocument} from 'mdast-util-checklist/internal/edit'
import type {Input} from '../input/read.js'
import {refuseTooMany} from '../parse/memory.js'
import {refuseDeepTree} from '../parse/nesting.js'
import {loadParser} from '../parse/parser.js'
import type {Flags} from '../program/flags.js'
/** Reads a text of one input for editing. The same text twice in a row is read once. */
export type Open = (text: string) => Document

export async function openInput<Each extends Input>(
  input: Each,
  {syntax}: Flags
): Promise<{input: Each; open: Open; document: Document}> {
  const {format} = input
  if (format === 'json')
    throw new Error('Cannot edit JSON, expected Markdown, MDX or Tick text; `checklist markdown` converts it')
  await refuseTooMany(input, 'write')
  const settings = {syntax, tick: format === 'tick', parse: await loadParser(input)}
  let last: Document | undefined

  const open: Open = (text) => {
    if (last?.text !== text) last = openDocument(text, settings)
    refuseDeepTree(last.model)
    return last
  }
  return {input, open, document: open(input.text)}
}
