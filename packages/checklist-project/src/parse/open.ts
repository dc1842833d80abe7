import {type Document, openDocument} from 'mdast-util-checklist/internal/edit'
import type {Settings} from '../base/settings.js'
import type {Input} from '../input/read.js'
import {refuseTooMany} from './memory.js'
import {refuseDeepTree} from './nesting.js'
import {createParser} from './parser.js'

/**
 * Returns a function that parses a version of an input's text for editing. The same text twice in a row is parsed once.
 *
 * @throws If the input is JSON, or too large to edit.
 */
export function createOpener(input: Input, settings: Settings): (text: string) => Document {
  if (input.format === 'json')
    throw new Error('Cannot edit JSON, expected Markdown, MDX or Tick text; `checklist markdown` converts it')
  refuseTooMany(input, 'write')
  const options = {syntax: settings.syntax, tick: input.format === 'tick', parse: createParser(input, settings)}
  let last: Document | undefined

  return (text) => {
    if (last?.text !== text) last = openDocument(text, options)
    refuseDeepTree(last.model)
    return last
  }
}
