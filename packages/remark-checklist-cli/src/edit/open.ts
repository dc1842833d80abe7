import {createOpener, type Input, type Open} from 'checklist-project/internal'
import type {Document} from 'mdast-util-checklist/internal/edit'
import type {Run} from '../output/run.js'

/** Parse an input for editing. */
export function openInput<Each extends Input>(
  input: Each,
  {settings}: Run
): {input: Each; open: Open; document: Document} {
  const open = createOpener(input, settings)
  return {input, open, document: open(input.text)}
}
